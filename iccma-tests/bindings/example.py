from dipole import AFSolver

solver = AFSolver("PR")
for argument in (1, 2, 3):
    solver.add_argument(argument)
solver.add_attack(1, 2)
solver.add_attack(3, 1)
print(solver.solve_cred([2]), solver.extract_witness())  # True [2, 3]
