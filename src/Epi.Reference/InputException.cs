namespace Epi.Reference;

/// <summary>Input that breaks a rule. The message gives the value, the rule and the next step.</summary>
public sealed class InputException : ArgumentException
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>True when the message opens with a field's name, so that a reader can put the field's path before it.</summary>
    internal bool OpensWithField { get; private init; }

    internal static InputException ForField(string field, string problem) => new($"{field} {problem}") { OpensWithField = true };
}
