#include <dipole.h>
#include <stdio.h>

int main(void) {
    void *solver = ipafair_init();
    ipafair_set_semantics(solver, preferred);
    for (int argument = 1; argument <= 3; argument++) ipafair_add_argument(solver, argument);
    ipafair_add_attack(solver, 1, 2);
    ipafair_add_attack(solver, 3, 1);
    ipafair_assume(solver, 2);
    printf("%d", ipafair_solve_cred(solver));
    printf(" %d\n", ipafair_val(solver, 1)); /* 10 -1 */
    ipafair_release(solver);
}
