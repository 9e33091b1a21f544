// The npm package where there is no page: `solve` alone. The solver is a module of its own, because that is the one
// kind of file that Node and every bundler find without being told.

import { setSolverSource, unpackSolver } from "../engine/solver.js";

export { solve } from "../element/solve.js";

setSolverSource(async () => unpackSolver((await import("packed-solver")).default));
