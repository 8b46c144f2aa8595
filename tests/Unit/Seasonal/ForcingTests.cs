using System.Numerics;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Unit.Seasonal;

public class ForcingTests
{
    // The switches of these shapes fall on the ends of 20,000 equal parts, so that the midpoint rule is good to 1e-7.
    private const int Parts = 20_000;

    private static readonly Forcing[] Shapes =
    [
        0.25,
        Forcing.Cosine(2, 1, phase: 0.7),
        Forcing.Fourier(1, new Complex(0.1, -0.2), 0, new Complex(0, 0.1)),
        Forcing.Square(0.2, 0.9, start: 0.75, width: 0.4),
        Forcing.Pulses(1, 0, width: 0.05, 0.98, 0.3, 0.35),
    ];

    [Fact]
    public void A_cosines_phase_is_added_to_its_angle() =>
        Forcing.Cosine(2, 1, phase: 0.7).At(1000.125).ShouldBe(2 + Math.Cos(Math.PI / 4 + 0.7), tolerance: 1e-15);

    [Fact]
    public void A_square_wave_is_high_from_its_start_and_wraps_round_the_period()
    {
        new[] { 0, 0.1, 0.2, 0.74, 0.75, -0.1 }.Select(Shapes[3].At).ShouldBe([0.9, 0.9, 0.2, 0.2, 0.9, 0.9]);
        Shapes[3].Switches.ShouldBe([0.15, 0.75], tolerance: 1e-15);
    }

    [Fact]
    public void Coefficients_are_the_integrals_that_define_them() =>
        Shapes.ShouldAllMeet(shape => new[] { 0, 1, -2, 3 }.All(n =>
            (Mean(share => Complex.FromPolarCoordinates(shape.At(share), -Math.Tau * n * share)) - shape.Coefficient(n)).Magnitude < 1e-7));

    [Fact]
    public void The_response_is_the_forcings_discounted_past() =>
        Shapes.ShouldAllMeet(shape => new[] { 0, 0.32, 0.9 }.All(now =>
            Math.Abs(
                Mean(ago => shape.At(now - ago) * Math.Exp(-1.5 * ago)).Real / (1 - Math.Exp(-1.5)) - shape.Response(now, 1.5)) < 1e-7));

    [Theory]
    [InlineData("""  "beta": { "mean": 1, "amplitude": 2 }""", "parameters.beta reaches -1")]
    [InlineData("""  "beta": 1, "coverage": 50""", "parameters.coverage is 50")]
    [InlineData("""  "beta": { "shape": "sqare" }""", "Did you mean \"square\"?")]
    [InlineData("""  "beta": { "shape": "square", "high": 1, "start": 1.5 }""", "parameters.beta.start is 1.5")]
    [InlineData("""  "beta": { "shape": "pulses", "high": 1, "width": 0.3, "at": [0.9, 0.1] }""", "parameters.beta.width is 0.3")]
    [InlineData(
        """  "beta": { "shape": "fourier", "mean": 1, "coefficients": [{ "re": 0.4 }, { "im": 0.4 }] }""", "parameters.beta reaches -0.4")]
    [InlineData("""  "beta": 1, "pulseVaccination": { "fraction": 2 }""", "parameters.pulseVaccination.fraction is 2")]
    [InlineData("""  "beta": 1, "pulseVaccination": { "fraction": 0.5, "at": [0, 0] }""", "parameters.pulseVaccination.at has 2 items")]
    [InlineData("""  "beta": 1, "period": 0""", "parameters.period is 0")]
    public void A_bad_forcing_is_refused_by_its_field(string parameters, string message) =>
        Should.Throw<InputException>(() => ScenarioFile.Parse($$"""
            { "model": "seasonal", "parameters": { "b1": 1, "b2": 1, "b3": 1, "kappa": 1, "gamma": 1, "omega": 1, {{parameters}} },
              "initial": { "S": 1, "E": 0, "I": 0, "R": 0 }, "until": 1, "every": 1 }
            """)).Message.ShouldContain(message);

    [Theory]
    [InlineData(0.3, 0.1, new[] { 0, 0.1, 0.2, 0.3 })]
    [InlineData(2.5, 1, new[] { 0, 1, 2, 2.5 })]
    [InlineData(0, 1, new[] { 0.0 })]
    public void Rows_fall_on_the_times_as_written_and_end_at_until(double until, double every, double[] times) =>
        new Models.OutputTimes(until, every).All().ShouldBe(times);

    private static Complex Mean(Func<double, Complex> f) =>
        Enumerable.Range(0, Parts).Aggregate(Complex.Zero, (sum, k) => sum + f((k + 0.5) / Parts)) / Parts;
}
