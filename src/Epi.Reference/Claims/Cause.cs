namespace Epi.Reference.Claims;

/// <summary>One reason behind several findings, so that a reader meets it once.</summary>
/// <param name="Title">The reason in a line.</param>
/// <param name="Explanation">What goes wrong and what survives, in a few sentences.</param>
/// <param name="FigureId">A figure that shows it.</param>
internal sealed record Cause(string Title, string Explanation, string? FigureId = null);
