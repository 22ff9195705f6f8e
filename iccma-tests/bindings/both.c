/* dipole.h beside the track's own header, of which this is the part that could clash. */
#ifdef DIPOLE_FIRST
#include <dipole.h>
#endif

#ifndef ipafair_h_INCLUDED
#define ipafair_h_INCLUDED
typedef enum { admissible, complete, preferred, stable, semistable, stage, ideal } semantics;
void *ipafair_init();
void ipafair_release(void *solver);
void ipafair_set_semantics(void *solver, semantics kind);
#endif

#include <dipole.h>

int main(void) {
    void *solver = ipafair_init();
    ipafair_set_semantics(solver, stable);
    int has_failed = dipole_take_error(solver) != NULL;
    ipafair_release(solver);
    return has_failed;
}
