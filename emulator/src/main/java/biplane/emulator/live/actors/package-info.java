/**
 * Runs the agents of one process as Akka actors, and keeps that process's membership of the Akka cluster. All code that
 * uses an Akka type belongs here.
 */
@NullMarked
package biplane.emulator.live.actors;

import org.jspecify.annotations.NullMarked;
