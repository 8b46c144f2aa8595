using Epi.Reference.Compartmental;
using Epi.Reference.Flows;
using Epi.Reference.Models;

namespace Epi.Reference.Benchmarks;

internal enum ProgramSolver
{
    Accurate,

    /// <summary>Dormand and Prince's pair of orders 5 and 4 at the tolerances 1e-3 and 1e-6, the defaults of SciPy and MATLAB.</summary>
    Loose,

    /// <summary>The same pair at 1e-6 and 1e-6, the tolerances of deSolve.</summary>
    Usual,
    DailyEuler,
    TenthEuler,
    DailyRk4,
}

/// <summary>Runs a scenario as other programs do.</summary>
internal static class ProgramSolvers
{
    // A run that needs more steps is stiff or has blown up, and is not used as a trial.
    private const int MostSteps = 20_000;

    // The relative tolerances of the three adaptive solvers. The last two share the absolute tolerance.
    private const double AccurateTolerance = 1e-11;
    private const double LooseTolerance = 1e-3;
    private const double UsualTolerance = 1e-6;
    private const double AbsoluteTolerance = 1e-6;

    // The step's length is controlled as in SciPy's RK45. The error estimate grows like the length to the power 5.
    private const double SafetyFactor = 0.9;
    private const double ErrorExponent = -1.0 / 5;
    private const double MostShrinking = 0.2;
    private const double MostGrowth = 10;

    // In days. The error control soon corrects it.
    private const double FirstLength = 0.01;

    // J. R. Dormand and P. J. Prince, "A family of embedded Runge-Kutta formulae", Journal of Computational and Applied Mathematics 6,
    // 1980, pages 19-26. The dense output is that of E. Hairer, S. P. Nørsett and G. Wanner, Solving Ordinary Differential Equations I,
    // 2nd edition, Springer, 1993, section II.6.
    private static readonly double[][] Stages =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] Errors = [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private static readonly double[] Dense =
    [
        -12715105075.0 / 11282082432, 0, 87487479700.0 / 32700410799, -10690763975.0 / 1880347072, 701980252875.0 / 199316789632,
        -1453857185.0 / 822651844, 69997945.0 / 29380423,
    ];

    /// <exception cref="ComputationException">The run blows up, or is too stiff.</exception>
    public static List<TrajectoryRow> Run(CompartmentalScenario scenario, ProgramSolver solver) => solver switch
    {
        ProgramSolver.Loose => Adaptive(scenario, LooseTolerance),
        ProgramSolver.Usual => Adaptive(scenario, UsualTolerance),
        ProgramSolver.DailyEuler => Stepped(scenario, new(SteppingMethod.Euler, 1)),
        ProgramSolver.TenthEuler => Stepped(scenario, new(SteppingMethod.Euler, 0.1)),
        ProgramSolver.DailyRk4 => Stepped(scenario, new(SteppingMethod.Rk4, 1)),
        _ => [.. FlowRun.Rows(scenario.Model, scenario.Initial!, scenario.History!, new(scenario.Times!.Until, 1, AccurateTolerance))],
    };

    private static List<TrajectoryRow> Stepped(CompartmentalScenario scenario, FixedStepping stepping) =>
        [.. scenario.With(scenario.Model.WithStepping(stepping)).Simulate()];

    /// <summary>Gives one row a day, so the number of rows so far is also the time of the next one.</summary>
    private static List<TrajectoryRow> Adaptive(CompartmentalScenario scenario, double relativeTolerance)
    {
        var system = new FlowSystem(scenario.Model);
        var until = scenario.Times!.Until;
        double[] state = [.. scenario.Initial!];
        List<TrajectoryRow> rows = [new(0, state)];
        var time = 0.0;
        var length = FirstLength;
        for (var stepsTried = 0; rows.Count <= until; stepsTried++)
        {
            if (stepsTried == MostSteps || !double.IsFinite(length))
            {
                throw new ComputationException("The program's solver gives up.");
            }

            var step = new Step(system, time, state, length);
            var error = step.Error(relativeTolerance);
            if (error < 1)
            {
                while (rows.Count <= Math.Min(time + length, until))
                {
                    rows.Add(new(rows.Count, step.StateAt(share: (rows.Count - time) / length)));
                }

                time += length;
                state = step.After;
            }

            length *= Math.Clamp(SafetyFactor * Math.Pow(error, ErrorExponent), MostShrinking, MostGrowth);
        }

        return rows;
    }

    /// <summary>One step of Dormand and Prince's pair.</summary>
    private sealed class Step
    {
        private readonly List<double[]> _slopes = [];
        private readonly double[] _before;
        private readonly double _length;

        public Step(FlowSystem system, double time, double[] before, double length)
        {
            _before = before;
            _length = length;

            // The last stage lies at the step's result.
            var stage = before;
            foreach (var weights in Stages.Prepend([]))
            {
                stage = [.. before.Select((value, k) => value + Change(weights, k))];
                var slope = new double[before.Length];
                system.Derivative(time + length * weights.Sum(), time, stage, [], slope);
                _slopes.Add(slope);
            }

            After = stage;
        }

        public double[] After { get; }

        /// <summary>The root mean square of the components' errors, each in units of its allowed error.</summary>
        public double Error(double relativeTolerance)
        {
            double Allowed(int k) => AbsoluteTolerance + relativeTolerance * Math.Max(Math.Abs(_before[k]), Math.Abs(After[k]));
            var squares = _before.Select((_, k) => Math.Pow(Change(Errors, k) / Allowed(k), 2));
            return Math.Sqrt(squares.Average());
        }

        public double[] StateAt(double share) => [.. _before.Select((_, k) => Interpolate(k, share))];

        private double Interpolate(int k, double share)
        {
            var rise = After[k] - _before[k];
            var first = _length * _slopes[0][k] - rise;
            var second = rise - _length * _slopes[^1][k] - first;
            var highTerms = second + (1 - share) * Change(Dense, k);
            return _before[k] + share * (rise + (1 - share) * (first + share * highTerms));
        }

        /// <summary>The step's length times a weighted sum of one component's slopes.</summary>
        private double Change(double[] weights, int k)
        {
            var sum = 0.0;
            for (var stage = 0; stage < weights.Length; stage++)
            {
                sum += weights[stage] * _slopes[stage][k];
            }

            return _length * sum;
        }
    }
}
