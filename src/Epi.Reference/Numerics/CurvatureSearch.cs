namespace Epi.Reference.Numerics;

/// <summary>
/// Global searches of a function whose second derivative is bounded. Between two samples w apart it stays within
/// curvature·w²/8 of their chord, so no peak or zero can hide between samples, as it can on a fixed grid.
/// </summary>
internal static class CurvatureSearch
{
    private const double NarrowestShare = 1e-15;

    /// <summary>A sample such that no value exceeds it by more than <paramref name="tolerance"/> says for that sample's value.</summary>
    public static (double At, double Value) Maximum(
        Func<double, double> f, double from, double to, double curvature, Func<double, double> tolerance)
    {
        var whole = new Piece(from, to, f(from), f(to));
        var best = whole.Left > whole.Right ? (At: from, Value: whole.Left) : (At: to, Value: whole.Right);
        var pieces = new PriorityQueue<Piece, double>([(whole, double.NegativeInfinity)]);
        while (pieces.TryDequeue(out var piece, out var negatedBound) && -negatedBound > best.Value + tolerance(best.Value))
        {
            var (left, right) = piece.Split(f);
            best = left.Right > best.Value ? (left.To, left.Right) : best;
            foreach (var half in (ReadOnlySpan<Piece>)[left, right])
            {
                var bound = Math.Max(half.Left, half.Right) + curvature * half.Width * half.Width / 8;
                if (bound > best.Value && half.Width > NarrowestShare * whole.Width)
                {
                    pieces.Enqueue(half, -bound);
                }
            }
        }

        return best;
    }

    /// <summary>Every point strictly inside the range at which the function changes sign, in order.</summary>
    /// <param name="f">The function.</param>
    /// <param name="from">The range's start.</param>
    /// <param name="to">The range's end.</param>
    /// <param name="curvature">A bound on |f″|.</param>
    /// <param name="resolution">Zeros closer together than this may be missed in pairs. It ends the search around a multiple zero.</param>
    public static IEnumerable<double> SignChanges(Func<double, double> f, double from, double to, double curvature, double resolution)
    {
        var pieces = new Stack<Piece>([new(from, to, f(from), f(to))]);
        while (pieces.TryPop(out var piece))
        {
            var bend = curvature * piece.Width * piece.Width;
            var changes = piece.Left < 0 != piece.Right < 0;
            if (Math.Abs(piece.Right - piece.Left) >= bend || piece.Width < resolution)
            {
                if (changes && Bisection.LastWhere(x => f(x) < 0 == piece.Left < 0, piece.From, piece.To) is var zero
                    && zero - from > resolution && to - zero > resolution)
                {
                    yield return zero;
                }
            }
            else if (changes || Math.Min(Math.Abs(piece.Left), Math.Abs(piece.Right)) <= bend / 8)
            {
                var (left, right) = piece.Split(f);
                pieces.Push(right);
                pieces.Push(left);
            }
        }
    }

    private readonly record struct Piece(double From, double To, double Left, double Right)
    {
        public double Width => To - From;

        public (Piece Left, Piece Right) Split(Func<double, double> f)
        {
            var middle = (From + To) / 2;
            var value = f(middle);
            return (this with { To = middle, Right = value }, this with { From = middle, Left = value });
        }
    }
}
