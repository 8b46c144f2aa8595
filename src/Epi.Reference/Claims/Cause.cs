namespace Epi.Reference.Claims;

/// <summary>One reason behind several findings, so that a reader meets it once.</summary>
/// <param name="Title">The reason in a line.</param>
/// <param name="Explanation">What goes wrong and what survives, in a few sentences.</param>
/// <param name="FigureId">A figure that shows it. Every substantive finding has one.</param>
/// <param name="LeadId">The claim that speaks for the others, if not the first in the paper.</param>
internal sealed record Cause(string Title, string Explanation, string? FigureId = null, string? LeadId = null);
