using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using Epi.Reference.Auditing;
using Epi.Reference.Cli.Audits;
using Epi.Reference.Cli.Output;
using Epi.Reference.Cli.Running;

namespace Epi.Reference.Cli.Commands;

internal sealed class AuditCommand : ToolCommand
{
    private const double UsualTimeout = 30;

    private readonly ScenarioArgument _scenario = new() { Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> _csv = Text("--csv", "FILE", "The trajectory that your program wrote for SCENARIO: CSV or .xlsx.");
    private readonly Option<string?> _exec = Text("--exec", "COMMAND", "Your program. It reads a scenario on standard input, and prints CSV.");
    private readonly ChoiceOption _model = new("--model", "Run this model's whole suite, with --exec.", Papers.Keys);
    private readonly NumberOption _abs = new("--abs", "X", "The absolute tolerance. Default: the model's.", 0);
    private readonly NumberOption _rel = new("--rel", "X", "The relative tolerance. Default: the model's.", 0);
    private readonly NumberOption _seed = new("--seed", "N", $"Fixes the random cases. Default: {AuditSuite.DefaultSeed}.", 0, int.MaxValue, whole: true);
    private readonly NumberOption _timeout = new("--timeout", "SECONDS", $"The limit on each run. Default: {UsualTimeout}.", 0.001, 86_400);
    private readonly Option<bool> _arrays = new("--arrays") { Description = "Add the cases with arrays, an endless window, and shapes other than a cosine." };
    private readonly TableOptions _table = new();
    private readonly FormatOption _format = new();
    private readonly Option<string?> _junit = Text("--junit", "FILE", "Also write JUnit XML.");
    private readonly Option<string?> _html = Text("--html", "FILE", "Also write a page that plots your run against the reference.");
    private readonly Option<string?> _save = Text("--save", "FILE", "Where the smallest failing case goes. Default: in artifacts/audit.");

    public AuditCommand()
        : base(
            "audit",
            "Check another program's results against the reference, and name its mistake.",
            "epiref audit examples/waning/case1.6.json --csv run.csv",
            "epiref audit --model waning --exec \"python3 model.py\" --html audit.html",
            "epiref audit examples/waning/case1.6.json --exec \"python3 model.py\"")
    {
        Add(_scenario);
        Option[] options = [_csv, _exec, _model, _abs, _rel, _seed, _timeout, _arrays, .. _table.All, _format, _junit, _html, _save];
        Array.ForEach(options, Add);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        CheckUsage(parsed);
        CheckFiles(parsed);
        var report = Examine(parsed, terminal);
        try
        {
            report = Save(parsed, report);
        }
        catch (InputException error) when (parsed.GetValue(_save) is null)
        {
            // Nobody asked for this file, so a read-only folder must not cost the verdict.
            terminal.Warn(error.Message);
        }

        if (_format.IsJson(parsed))
        {
            terminal.WriteJson(AuditJson.Of(report));
        }
        else
        {
            AuditText.Write(terminal.Out, report);
        }

        terminal.Out.Flush();
        if (report.Status == ExitStatus.ProgramFailed)
        {
            terminal.Error.WriteLine($"error: {(_format.IsJson(parsed) ? report.FirstError!.Message : report.FirstError!.Message?.Split('\n')[0])}");
        }

        Write(_junit, AuditJUnit.Of);
        Write(_html, AuditPage.Of);
        return report.Status;

        void Write(Option<string?> option, Func<AuditReport, string> render)
        {
            if (parsed.GetValue(option) is { } path)
            {
                AtomicFile.Write(path, render(report), option.Name);
            }
        }
    }

    private static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static bool Has(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private void CheckUsage(ParseResult parsed)
    {
        Option[] unused = (parsed.GetValue(_scenario) is not null, Has(parsed, _model), Has(parsed, _csv), Has(parsed, _exec)) switch
        {
            (true, false, true, false) => [_seed, _arrays, _save, _timeout],
            (true, false, false, true) => [_seed, _arrays, _save],
            (false, true, false, true) => [],
            _ => throw new InputException("Give one of: SCENARIO --csv FILE; --model KEY --exec COMMAND; SCENARIO --exec COMMAND. See `epiref audit --help`."),
        };
        if (unused.FirstOrDefault(option => Has(parsed, option)) is { } idle)
        {
            throw new InputException($"{idle.Name} applies only with {(idle == _timeout ? "--exec" : "--model")}. Leave it out.");
        }

        if (Options.OfType<Option<string?>>().FirstOrDefault(option => parsed.GetValue(option)?.Trim() == "") is { } empty)
        {
            throw new InputException($"{empty.Name} is empty. Give it a value, or leave it out.");
        }
    }

    /// <summary>No output may replace an input, or another output.</summary>
    private void CheckFiles(ParseResult parsed)
    {
        var taken = new[] { parsed.GetValue(_scenario), parsed.GetValue(_csv) }
            .Where(path => File.Exists(path)).Select(path => AtomicFile.Resolve(path!)).ToHashSet();
        foreach (var option in new[] { _junit, _html, _save })
        {
            if (parsed.GetValue(option) is { } path && (Directory.Exists(path) || !taken.Add(AtomicFile.Resolve(path))))
            {
                throw new InputException($"{option.Name} is {path}, which is a folder, or a file that the audit already uses. Name another file.");
            }
        }
    }

    private AuditReport Examine(ParseResult parsed, Terminal terminal)
    {
        using var progress = new Progress(terminal, "Auditing");
        var warned = new HashSet<string>();
        var table = _table.Read(parsed, warning =>
        {
            if (warned.Add(warning))
            {
                progress.Warn(Capture.Printable(warning));
            }
        });
        var tolerance = new AuditTolerance { Absolute = parsed.GetValue(_abs), Relative = parsed.GetValue(_rel) };
        AuditedProgram Program() => new(parsed.GetValue(_exec)!, TimeSpan.FromSeconds(parsed.GetValue(_timeout) ?? UsualTimeout), table);

        if (parsed.GetValue(_model) is { } model)
        {
            var (program, seed) = (Program(), (int?)parsed.GetValue(_seed) ?? AuditSuite.DefaultSeed);
            var options = new AuditOptions { Seed = seed, Arrays = parsed.GetValue(_arrays), Tolerance = tolerance };
            var suite = AuditSuite.Run(model, each => program.Answer(each.Scenario), options);
            var run = suite.Cases.Where(each => each.Message != AuditedProgram.NotRun).Select(Finding.Of).ToList();
            return new(run, suite.SmallestFailure is { } smallest ? Finding.Of(smallest) : null)
            {
                Seed = seed,
                NotRun = suite.NotRun + suite.Cases.Count - run.Count,
            };
        }

        var (scenario, name) = (_scenario.Load(parsed), Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(_scenario)));
        var finding = parsed.GetValue(_csv) is { } path
            ? Finding.OfFile(name, scenario, path, table, tolerance)
            : Finding.Of(CaseResult.Of(new(name, scenario, "Your scenario."), Program().Answer(scenario), tolerance, diagnose: true));
        return new([finding], finding);
    }

    /// <summary>The usual name comes from the content, so that no earlier failure is overwritten.</summary>
    private AuditReport Save(ParseResult parsed, AuditReport report)
    {
        if (report.Seed is null || (report.Focus ?? report.FirstError) is not { } failure)
        {
            return report;
        }

        var json = ScenarioWriter.Write(failure.Scenario, indented: true) + "\n";
        var path = parsed.GetValue(_save)
            ?? $"artifacts/audit/{report.Model}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)))[..8]}.json";
        AtomicFile.Write(path, json, _save.Name);
        Option[] kept = [_exec, _abs, _rel, _timeout, .. _table.All];
        var words = kept.SelectMany(option => (parsed.GetResult(option)?.Tokens ?? []).SelectMany(token => new[] { option.Name, token.Value }));
        return report with { Replay = (path, Shell.Join(["epiref", "audit", path.StartsWith('-') ? $"./{path}" : path, .. words])) };
    }
}
