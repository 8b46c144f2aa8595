using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Epi.Reference.Auditing;
using Epi.Reference.Cli.Output;

namespace Epi.Reference.Cli.Commands;

internal sealed class VectorsCommand : ToolCommand
{
    private readonly FolderOption _out = new("artifacts/vectors");
    private readonly ChoiceOption _model = new("--model", "Only this model.", Papers.Keys);
    private readonly Option<int> _seed = new("--seed") { Description = "Fixes the random cases.", HelpName = "N", DefaultValueFactory = _ => AuditSuite.DefaultSeed };
    private readonly Option<bool> _arrays = new("--arrays") { Description = "Add the cases with arrays, an endless window, and shapes other than a cosine." };

    public VectorsCommand()
        : base("vectors", "Write the audit's suite as scenarios and their trajectories.", "epiref vectors --out vectors", "epiref vectors --out vectors --model waning --arrays")
    {
        Add(_out);
        Add(_model);
        Add(_seed);
        Add(_arrays);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var folder = _out.Folder(parsed);
        var cases = (parsed.GetValue(_model) is { } model ? [model] : Papers.Keys)
            .SelectMany(key => AuditSuite.Cases(key, parsed.GetValue(_seed), parsed.GetValue(_arrays))).ToList();

        // Nothing is written until every case is computed, so a failure never mixes new files with old.
        var files = cases.SelectMany(each => new[] { (Name: $"{each.Name}.json", Text: Json(each)), (Name: $"{each.Name}.csv", Text: Csv(each)) })
            .Select(file => (Path: Path.Combine(folder, file.Name), file.Text)).ToList();
        if (files.Select(file => file.Path).FirstOrDefault(Directory.Exists) is { } taken)
        {
            throw new InputException($"{taken} is a folder, but a file of that name is needed. Move it, or choose another place with --out.");
        }

        files.ForEach(file => AtomicFile.Write(file.Path, file.Text));
        terminal.Out.WriteLine($"Wrote {cases.Count} cases, each as .json and .csv, to {folder}");
        return ExitStatus.Done;
    }

    private static string Json(AuditCase auditCase)
    {
        var (absolute, relative) = Subject.Of(auditCase.Scenario).DefaultTolerance;
        var root = ScenarioWriter.ToJson(auditCase.Scenario);
        root["audit"] = new JsonObject
        {
            ["aim"] = auditCase.Aim,
            ["aimsAt"] = new JsonArray([.. auditCase.AimsAt.Select(kind => (JsonNode)JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString()))]),
            ["tolerance"] = new JsonObject { ["absolute"] = absolute, ["relative"] = relative },
        };
        return ScenarioWriter.Write(root, indented: true) + "\n";
    }

    private static string Csv(AuditCase auditCase)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var csv = new CsvWriter(text, ["t", .. auditCase.Scenario.Compartments]);
        foreach (var row in auditCase.Scenario.Simulate())
        {
            foreach (var value in row.Values.Prepend(row.Time))
            {
                csv.Cell(value);
            }

            csv.EndRow();
        }

        return text.ToString();
    }
}
