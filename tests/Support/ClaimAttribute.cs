using System.Runtime.CompilerServices;
using Epi.Reference.Claims;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Epi.Reference.Tests.Support;

/// <summary>Ties a test to a claim, for <c>dotnet test --filter Claim=…</c> or <c>Paper=…</c> and for docs/traceability.md.</summary>
/// <param name="id">The claim's id in the catalogue.</param>
/// <param name="evidence">What this test gives the claim's verdict.</param>
/// <param name="file">Filled in by the compiler.</param>
/// <param name="line">Filled in by the compiler.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
[TraitDiscoverer("Epi.Reference.Tests.Support.ClaimDiscoverer", "Epi.Reference.Tests.Support")]
public sealed class ClaimAttribute(
    string id, Evidence evidence = Evidence.Tested, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    : Attribute, ITraitAttribute
{
    public string Id => id;

    public Evidence Evidence => evidence;

    public string File => file;

    public int Line => line;

    /// <summary>The paper's numbers for the equations that the test exercises, such as "1-4, 17".</summary>
    public string Equations { get; set; } = "";
}

/// <summary>Turns a claim's tag into the traits that filters see.</summary>
public sealed class ClaimDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute)
    {
        var id = (string)traitAttribute.GetConstructorArguments().First();
        return [new("Claim", id), new("Paper", id.Split('.')[0])];
    }
}
