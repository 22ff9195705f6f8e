/* dipole's C interface: IPAFAIR, as in ICCMA's dynamic track, and four calls beside it.
 *
 * An argument is any positive number. A wrong call leaves the framework and the witness as they
 * were, and puts the solver in the error state, in which solving returns -1 and other calls do
 * nothing. Solvers are independent of each other, and each may be used by one thread at a time.
 */
#ifndef DIPOLE_H
#define DIPOLE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The track's own ipafair.h has this guard, so that a file may include both, in either order. */
#ifndef ipafair_h_INCLUDED
#define ipafair_h_INCLUDED

typedef enum { admissible, complete, preferred, stable, semistable, stage, ideal } semantics;

/* The name and version. */
const char *ipafair_signature(void);

/* A solver with no arguments and no semantics, and its end. */
void *ipafair_init(void);
void ipafair_release(void *solver);

/* Needed before the first query, and allowed between any two. */
void ipafair_set_semantics(void *solver, semantics kind);

/* It is wrong to add what is there, or to delete what is not. An argument takes its attacks along. */
void ipafair_add_argument(void *solver, int32_t argument);
void ipafair_del_argument(void *solver, int32_t argument);
void ipafair_add_attack(void *solver, int32_t attacker, int32_t target);
void ipafair_del_attack(void *solver, int32_t attacker, int32_t target);

/* Adds an argument to the next query. A wrong call drops the whole query, with all the arguments
 * that were assumed before it. */
void ipafair_assume(void *solver, int32_t argument);

/* Are all arguments of the query in some extension, or in every one? 10 is yes and 20 is no. */
int ipafair_solve_cred(void *solver);
int ipafair_solve_skept(void *solver);

/* After a credulous yes or a sceptical no, and before any change: the argument if it is in the
 * witness, and its negative if not. 0 in the error state. */
int32_t ipafair_val(void *solver, int32_t argument);

#endif

/* The whole witness in rising order, valid until the next change or query that is not wrong.
 * NULL in the error state. */
const int32_t *dipole_witness(void *solver, size_t *length);

/* Leaves the error state and returns its cause, valid until the next such call. Otherwise NULL. */
const char *dipole_take_error(void *solver);

/* Replaces the framework by the AF in a file. If its names are not all positive numbers, they are
 * numbered from 1 in the order of their declaration. */
void dipole_read(void *solver, const char *path);

/* For each index from 0, a name of that file in UTF-8, and its number. NULL past the last. */
const char *dipole_name(void *solver, size_t index, int32_t *number);

#ifdef __cplusplus
}
#endif

#endif
