using System.Xml.Linq;
using Epi.Reference.Auditing;
using Epi.Reference.Cli.Running;

namespace Epi.Reference.Cli.Audits;

/// <summary>An audit as JUnit XML, a test for each case.</summary>
internal static class AuditJUnit
{
    public static string Of(AuditReport report)
    {
        using var summary = new StringWriter { NewLine = "\n" };
        AuditText.Write(summary, report);
        var name = $"epiref.audit.{report.Model}";
        var tests = report.Cases
            .Select(each => Test(name, each.Name, each.Status, AuditText.Detail(each), each.Status == CaseStatus.Skip ? null : summary))
            .ToList();

        // A CI server would show a run of nothing but skips as green.
        if (report.Count(CaseStatus.Skip) == report.Cases.Count)
        {
            tests.Add(Test(name, "some case is checked", CaseStatus.Fail, "The program skipped every case.", null));
        }

        var suite = new XElement(
            "testsuite",
            new XAttribute("name", name),
            new XAttribute("tests", tests.Count),
            new XAttribute("failures", tests.Elements("failure").Count()),
            new XAttribute("errors", tests.Elements("error").Count()),
            new XAttribute("skipped", tests.Elements("skipped").Count()),
            tests);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", suite.Attributes(), suite)}\n";
    }

    private static XElement Test(string suite, string name, CaseStatus status, string detail, StringWriter? summary)
    {
        var outcome = status switch { CaseStatus.Fail => "failure", CaseStatus.Error => "error", CaseStatus.Skip => "skipped", _ => null };
        return new(
            "testcase",
            new XAttribute("classname", suite),
            new XAttribute("name", Capture.Printable(name)),
            outcome is null
                ? null
                : new XElement(outcome, new XAttribute("message", Capture.Printable(detail)), Capture.Printable($"{summary}")));
    }
}
