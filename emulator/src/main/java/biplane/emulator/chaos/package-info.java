/**
 * The search behind {@code biplane chaos}: it generates random fault schedules, runs them in virtual time and shrinks
 * those that break an invariant. A new kind of fault is added to the search in {@code FaultSchedule}, and a new
 * setting or column in {@code MixedFeature}. A new impairment or disturbance is drawn without a change here.
 */
@NullMarked
package biplane.emulator.chaos;

import org.jspecify.annotations.NullMarked;
