/* Every semantics answers, every wrong call gives the error state, and memory follows the framework. */
#undef NDEBUG
#include <assert.h>
#include <dipole.h>
#include <string.h>
#include <sys/resource.h>

/* 1 and 2 attack each other, 2 attacks the largest argument, and that attacks itself. */
static void *duel(semantics kind) {
    void *solver = ipafair_init();
    ipafair_set_semantics(solver, kind);
    ipafair_add_argument(solver, 1);
    ipafair_add_argument(solver, 2);
    ipafair_add_argument(solver, INT32_MAX);
    ipafair_add_attack(solver, 1, 2);
    ipafair_add_attack(solver, 2, 1);
    ipafair_add_attack(solver, 2, INT32_MAX);
    ipafair_add_attack(solver, INT32_MAX, INT32_MAX);
    return solver;
}

static void answers(void) {
    const int one_in_some[] = {10, 10, 10, 20, 20, 20, 20}, two_in_all[] = {20, 20, 20, 10, 10, 10, 20};
    for (semantics kind = admissible; kind <= ideal; kind++) {
        void *solver = duel(kind);
        ipafair_assume(solver, 1);
        assert(ipafair_solve_cred(solver) == one_in_some[kind]);
        ipafair_assume(solver, 2);
        assert(ipafair_solve_skept(solver) == two_in_all[kind]);
        ipafair_del_attack(solver, 2, 1);
        ipafair_del_argument(solver, INT32_MAX);
        ipafair_assume(solver, 1);
        assert(ipafair_solve_cred(solver) == 10 && ipafair_val(solver, 1) == 1 && ipafair_val(solver, 2) == -2);
        ipafair_assume(solver, 1);
        ipafair_assume(solver, 2);
        assert(ipafair_solve_cred(solver) == 20);
        ipafair_release(solver);
    }
}

static void wrong_calls(void) {
    void *bystander = duel(stable);
    for (int fault = 0; fault < 10; fault++) {
        void *solver = duel(preferred);
        switch (fault) {
        case 0: ipafair_add_argument(solver, 1); break;
        case 1: ipafair_add_argument(solver, 0); break;
        case 2: ipafair_del_argument(solver, INT32_MIN); break;
        case 3: ipafair_add_attack(solver, 1, 2); break;
        case 4: ipafair_add_attack(solver, 1, 3); break;
        case 5: ipafair_del_attack(solver, 1, 1); break;
        case 6: ipafair_assume(solver, 3); break;
        case 7: ipafair_set_semantics(solver, (semantics)7); break;
        case 8: assert(ipafair_val(solver, 1) == 0); break;
        case 9: dipole_read(solver, NULL); break;
        }
        assert(ipafair_solve_cred(solver) == -1 && ipafair_solve_skept(solver) == -1);
        assert(ipafair_solve_cred(bystander) == 10);
        assert(strlen(dipole_take_error(solver)) > 0 && ipafair_solve_cred(solver) == 10);
        ipafair_release(solver);
    }
    ipafair_release(bystander);
    assert(ipafair_solve_cred(NULL) == -1);
    ipafair_release(NULL);
}

static void the_witness_outlives_wrong_calls(void) {
    void *solver = duel(preferred);
    size_t length;
    ipafair_assume(solver, 2);
    assert(ipafair_solve_cred(solver) == 10);
    const int32_t *witness = dipole_witness(solver, &length);
    for (int fault = 0; fault < 9; fault++) {
        switch (fault) {
        case 0: ipafair_add_argument(solver, 1); break;
        case 1: ipafair_add_argument(solver, -1); break;
        case 2: ipafair_del_argument(solver, 3); break;
        case 3: ipafair_add_attack(solver, 1, 2); break;
        case 4: ipafair_del_attack(solver, 1, 1); break;
        case 5: ipafair_assume(solver, 3); break;
        case 6: ipafair_set_semantics(solver, (semantics)7); break;
        case 7: ipafair_val(solver, 3); break;
        case 8: dipole_read(solver, "absent"); break;
        }
        assert(dipole_take_error(solver) != NULL && length == 1 && witness[0] == 2);
        assert(dipole_witness(solver, NULL) == witness);
    }
    for (int32_t wrong = -3; wrong <= 3; wrong += 3) {
        ipafair_assume(solver, INT32_MAX);
        ipafair_assume(solver, wrong);
        assert(dipole_take_error(solver) != NULL && ipafair_solve_cred(solver) == 10);
    }
    ipafair_release(solver);
}

static long peak(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static void long_history(void) {
    void *solver = duel(preferred);
    long before = peak();
    for (int32_t argument = 3; argument < 2000000; argument++) {
        ipafair_add_argument(solver, argument);
        ipafair_add_attack(solver, 1, argument);
        if (argument % 50 == 0) {
            ipafair_assume(solver, argument);
            assert(ipafair_solve_cred(solver) == 10);
        }
        ipafair_del_argument(solver, argument);
    }
    assert(peak() < 2 * before + 1000);
    ipafair_release(solver);
}

/* With any argument it leaves out the test of memory, which valgrind would upset. */
int main(int count, char **arguments) {
    (void)arguments;
    assert(strncmp(ipafair_signature(), "dipole ", 7) == 0);
    answers();
    wrong_calls();
    the_witness_outlives_wrong_calls();
    if (count == 1) long_history();
}
