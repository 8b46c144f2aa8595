using System.Globalization;
using Epi.Reference.Cli.Output;
using Epi.Reference.Figures;

namespace Epi.Reference.Cli.Plots;

/// <summary>A figure's columns side by side. A gap, or the end of a short column, is an empty cell.</summary>
internal static class FigureCsv
{
    public static string Exact(Figure figure) => Write(figure, 1, value => value);

    /// <summary>One row in every <paramref name="stride"/>, rounded to significant digits.</summary>
    public static string Rounded(Figure figure, int digits, int stride) =>
        Write(figure, stride, value => double.IsFinite(value) ? double.Parse(value.Show(digits), CultureInfo.InvariantCulture) : value);

    private static string Write(Figure figure, int stride, Func<double, double> round)
    {
        var columns = figure.Columns.ToList();
        var rows = columns.Max(column => column.Values.Count);
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var csv = new CsvWriter(text, columns.Select(column => column.Name));
        for (var row = 0; row < rows; row += stride)
        {
            foreach (var column in columns)
            {
                csv.Cell(row < column.Values.Count ? round(column.Values[row]) : double.NaN);
            }

            csv.EndRow();
        }

        return text.ToString();
    }
}
