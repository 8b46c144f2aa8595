namespace Epi.Reference.Numerics;

/// <summary>The right-hand side of a delay equation. As a struct it is compiled into the solver's loop.</summary>
internal interface IDelaySystem
{
    /// <summary>Writes every component of x′.</summary>
    /// <param name="time">t.</param>
    /// <param name="midstep">
    /// The middle of the present step. Read whatever switches at this time, and a step sees only its own side.
    /// </param>
    /// <param name="state">x(t).</param>
    /// <param name="lagged">One value for each of <see cref="DelayProblem.Lags"/>.</param>
    /// <param name="slope">Receives x′(t).</param>
    void Derivative(double time, double midstep, ReadOnlySpan<double> state, ReadOnlySpan<double> lagged, Span<double> slope);
}

/// <summary>A component of the state, a constant time ago. The delay may be 0.</summary>
internal readonly record struct Lag(int Component, double Delay);

/// <summary>A time at which the right-hand side switches, or at which <paramref name="Jump"/> changes the state in place.</summary>
internal readonly record struct Breakpoint(double Time, Action<Span<double>>? Jump = null);

/// <summary>All of a delay equation but its right-hand side. It runs from time 0 to <paramref name="Until"/>.</summary>
internal sealed record DelayProblem(IReadOnlyList<double> Initial, double Until)
{
    public IReadOnlyList<Lag> Lags { get; init; } = [];

    /// <summary>A component's value at a time before 0. By default, its initial value.</summary>
    public Func<int, double, double>? History { get; init; }

    /// <summary>The times before 0 at which the history jumps or has a kink.</summary>
    public IReadOnlyList<double> HistoryBreaks { get; init; } = [];

    /// <summary>From time 0 on, in order. It is read lazily, and may be endless.</summary>
    public IEnumerable<Breakpoint> Breakpoints { get; init; } = [];

    /// <summary>The error allowed in a step, relative to each component's own size.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>Keeps a system at rest from stepping over a brief input that no breakpoint announces.</summary>
    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>Rejected steps count too. The default is some seconds of work, whatever the system's size.</summary>
    public int MostSteps { get; init; } = Math.Min(5_000_000, 200_000_000 / Math.Max(1, Initial.Count));
}
