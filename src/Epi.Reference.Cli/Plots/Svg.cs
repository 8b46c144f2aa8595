using System.Xml.Linq;

namespace Epi.Reference.Cli.Plots;

/// <summary>Builds SVG as XML, so that every label stays text.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    /// <summary>Attributes with a null value are left out.</summary>
    public static XElement Element(string name, params IEnumerable<(string Name, object? Value)> attributes) =>
        new(Namespace + name, attributes.Where(attribute => attribute.Value is not null).Select(attribute =>
            new XAttribute(attribute.Name, attribute.Value is double number ? Number(number) : attribute.Value!)));

    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    /// <summary>A tenth of a pixel is finer than a screen or a printer shows.</summary>
    public static string Number(double value) => (Math.Round(value, 1) + 0.0).RoundTrip();
}
