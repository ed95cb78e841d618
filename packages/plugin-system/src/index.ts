import { definePlugin } from '@thermoloom/core';
import { frostCycle } from './frost/solver.ts';
import { catalogue } from './machines/catalogue.ts';
import { point } from './point.ts';
import { ahri210240 } from './ratings/ahri/solver.ts';
import { en14825 } from './ratings/en/solver.ts';
import { iplv } from './ratings/iplv.ts';
import { coldRoom } from './room/solver.ts';
import { season } from './season/solver.ts';
import { seasonTask } from './season/task.ts';

export { ahri210240, coldRoom, en14825, frostCycle, iplv, point, season };

export default definePlugin({
  name: '@thermoloom/plugin-system',
  apiVersion: 1,
  provides: [catalogue, point, frostCycle, ahri210240, en14825, iplv, season, seasonTask, coldRoom],
  codes: {
    INCONSISTENT_TEST: "A rating's test point contradicts the others, or the kind of unit.",
    ICE_BUILDS_UP: 'Each defrost leaves more ice than the one before, so the frost cycle never repeats.',
    MACHINE_LIMITED: "Warning: the compressor's envelope, or the lack of an operating point, limits a machine's speed.",
    LOAD_NOT_MET: 'Warning: a machine cannot meet its load.',
    FORCED_DEFROST: "Warning: a defrost had to start before the machine's controller called for one.",
    CYCLE_CREEPS:
      'Warning: the water or ice on the coil changes so slowly that the frost cycle has not yet come to repeat.',
    FROST_LEFT: 'Warning: a defrost ends with much of the frost still on the coil.',
    FROST_NOT_SIMULATED: 'Warning: a machine would frost, but has no real coil or no defrost.',
    STEP_SENSITIVE:
      'Warning: a run through time still changed when its steps were last halved, so it is known only that closely.',
    COARSE_INTERPOLATION: "Warning: a season's interpolated hours are over 1.5 % off their direct solves.",
    UNCONFIRMED_RULE: 'Warning: a rating rests on a rule of its standard that no public source confirmed.',
  },
});
