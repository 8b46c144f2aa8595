using CsCheck;
using Epi.Reference.Compartmental;
using Epi.Reference.Numerics;

namespace Epi.Reference.Tests.Unit.Numerics;

public class LargeMatrixTests
{
    private const int LargeOrder = 1000;

    [Fact]
    public void Subtracting_rows_in_vectors_gives_the_bits_of_a_plain_loop() =>
        Gen.Select(Gen.Int[3, 40], Gen.Int[0, 9]).ForAll(
            (length, count) =>
            {
                var random = new Random(length);
                var row = RandomRow(random, length);
                var factors = RandomRow(random, count);
                double[][] others = [.. factors.Select(_ => RandomRow(random, length))];
                double[] expected = [.. row];
                foreach (var (factor, other) in factors.Zip(others))
                {
                    for (var j = 2; j < length; j++)
                    {
                        expected[j] -= factor * other[j];
                    }
                }

                ArrayMath.SubtractEach(row, factors, others, firstColumn: 2);
                row.ShouldBe(expected);
            });

    [Fact]
    public void A_dot_product_in_four_sums_adds_in_one_order() =>
        ArrayMath.DotInFourSums([1e20, 1, 2, 3, -1e20, 4, 5, 6, 7], [1, 1, 1, 1, 1, 1, 1, 1, 1]).ShouldBe(28);

    [Theory, InlineData(3), InlineData(8), InlineData(21)]
    public void One_pass_gives_the_bits_of_a_subtraction_and_then_a_dot_product(int length)
    {
        var random = new Random(length);
        var row = RandomRow(random, length);
        var other = RandomRow(random, length);
        var y = RandomRow(random, length);
        double[] expected = [.. row];
        ArrayMath.Subtract(expected, 0.3, other);

        ArrayMath.SubtractThenDot(row, 0.3, other, y).ShouldBe(ArrayMath.DotInFourSums(expected, y));
        row.ShouldBe(expected);
    }

    [Theory, InlineData(7), InlineData(16), InlineData(45)]
    public void Elimination_solves_a_system_in_which_one_unknown_does_not_occur(int size)
    {
        const int Absent = 3;
        var random = new Random(size);
        var solution = RandomRow(random, size);
        solution[Absent] = 0;
        double[] Equation()
        {
            var coefficients = RandomRow(random, size);
            coefficients[Absent] = 0;
            return [.. coefficients, ArrayMath.Dot(coefficients, solution)];
        }

        SparseElimination.Solve([.. solution.Select(_ => Equation())], vanishingPivot: 1e-14).ShouldBe(solution, tolerance: 1e-10);
    }

    [Fact]
    public void Large_jobs_give_their_results_in_order() =>
        LargeJobs.Map([1, 2, 3, 4, 5], LargeOrder, k => k * k).ShouldBe([1, 4, 9, 16, 25]);

    [Fact]
    public void A_large_job_that_fails_throws_its_own_exception() =>
        Should.Throw<ComputationException>(
            () => LargeJobs.Map<int, int>([1, 2], LargeOrder, _ => throw new ComputationException("failed")));

    [Theory, InlineData(1), InlineData(LargeOrder)]
    public void A_started_job_throws_its_own_exception_only_when_its_result_is_asked_for(int order)
    {
        var result = LargeJobs.Start<int>(order, () => throw new ComputationException("failed"));
        Should.Throw<ComputationException>(() => result());
    }

    [Theory, InlineData(2), InlineData(3), InlineData(21)]
    public void A_strip_of_rows_gets_the_bits_of_one_reflection_after_another(int count)
    {
        var random = new Random(count);
        double[][] rows = [.. Enumerable.Range(0, RowStrip.Height).Select(_ => RandomRow(random, count + 1))];
        var expected = Array.ConvertAll(rows, row => row.ToArray());
        var columns = Enumerable.Range(0, count).Select(_ => RandomRow(random, 3));
        SmallReflection[] reflections = [.. columns.Select(column => SmallReflection.Of(column[0], column[1], column[2]))];
        for (var k = 1; k < count; k++)
        {
            reflections[k].MixColumns(expected, k, lastColumn: count);
        }

        RowStrip.MixColumns(rows, reflections, first: 1);
        rows.ShouldBe(expected);
    }

    private static double[] RandomRow(Random random, int length) => [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
}
