using System.Text;
using CsCheck;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Tests.Unit.Scenarios;

public sealed class ScenarioFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("epiref-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Each_encoding_gives_the_same_text_and_run(string name, bool byteOrderMark)
    {
        var bytes = Encoding.GetEncoding(name).GetBytes((byteOrderMark ? "\uFEFF" : "") + SampleScenario.Json);
        using var reader = TextFile.Decode(bytes);
        reader.ReadToEnd().ShouldBe(SampleScenario.Json);
        ScenarioFile.Load(Save(bytes)).ShouldRunAsTheSample();
    }

    [Theory]
    [InlineData("\r\n", "")]
    [InlineData("\r", "")]
    [InlineData("\r\n", "\r\n\u001A")]
    public void Line_ends_do_not_matter_even_after_a_comment(string lineEnd, string ending) =>
        ScenarioFile.Parse($"// A note\n{SampleScenario.Json}".ReplaceLineEndings(lineEnd) + ending).ShouldRunAsTheSample();

    [Fact]
    public void An_error_names_the_file_and_then_the_field()
    {
        var path = Save(Encoding.UTF8.GetBytes(SampleScenario.With("0.5", "-1")));
        Refusal(path).ShouldStartWith($"{path}: parameters.beta is -1");
    }

    [Fact]
    public void A_path_that_is_no_readable_file_is_explained()
    {
        Refusal(Path.Combine(_folder.FullName, "absent.json")).ShouldContain("does not exist");
        Refusal(Path.Combine(_folder.FullName, "absent", "case.json")).ShouldContain("does not exist");
        Refusal(_folder.FullName).ShouldContain("is a folder");
        Refusal("").ShouldContain("cannot be read");
        Refusal(Save([])).ShouldContain("is empty");
    }

    [Fact]
    public void A_file_at_the_size_limit_is_read_and_one_byte_more_is_refused()
    {
        var bytes = new byte[Limits.ScenarioBytes + 1];
        Array.Fill(bytes, (byte)' ');
        Encoding.UTF8.GetBytes(SampleScenario.Json, bytes);
        ScenarioFile.Load(Save(bytes.AsSpan(..^1))).ShouldRunAsTheSample();
        Refusal(Save(bytes)).ShouldContain("larger than the limit of 16 MB");
    }

    [Fact]
    public void Arbitrary_bytes_are_refused_with_an_InputException() =>
        Gen.OneOf(Gen.Byte, Gen.OneOf<byte>(0, 0xFF, 0xFE, (byte)'{')).Array[0, 40]
            .ForAll(bytes => Refusal(Save(bytes)).ShouldContain("scenario"));

    private static string Refusal(string path) => Should.Throw<InputException>(() => ScenarioFile.Load(path)).Message;

    private string Save(ReadOnlySpan<byte> bytes)
    {
        var path = Path.Combine(_folder.FullName, "case.json");
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
