namespace Epi.Reference.Auditing;

/// <summary>Terms and survival factors that are left out, of one equation or of both, and terms with the wrong sign.</summary>
internal static class TermSuspects
{
    public static IEnumerable<Suspect> Of(ContinuousSubject subject)
    {
        var terms = subject.Terms.Index().ToArray();
        return
        [
            .. terms.Where(term => term.Item.Survival is not null)
                .SelectMany(
                    term => LeftOut(
                        subject,
                        $"the factor {term.Item.Survival!.Value.Name} of {term.Item.Name}",
                        term.Item.Survival.Value.Rate,
                        term.Item)),
            .. terms.SelectMany(term => LeftOut(subject, term.Item.Name, term.Index, term.Item)),
            .. terms.GroupBy(term => term.Item.Group)
            .Where(group => group.Key is not null && group.Count() > 1).Select(group => new Suspect(
                MistakeKind.MissingTerm,
                $"The program leaves out {group.Key}.",
                v => v with { Missing = v.Missing.Union(group.SelectMany(term => Ends(term.Item), (term, end) => (term.Index, end))) },
                group.Key)),
            .. from term in terms
               from end in Ends(term.Item)
               select Suspect.WrongSign(term.Item.Name, $"{subject.Scenario.Compartments[end]}′", (term.Index, end)),
        ];
    }

    private static int[] Ends(FlowTerm term) => [.. new[] { term.From, term.To }.Where(end => end >= 0).Order()];

    private static IEnumerable<Suspect> LeftOut(ContinuousSubject subject, string name, int rate, FlowTerm term) =>
        (Ends(term) is [var first, var second] ? [[first, second], [first], [second]] : new[] { Ends(term) }).Select(ends => new Suspect(
            MistakeKind.MissingTerm,
            $"The program leaves {name} out of {string.Join(" and ", ends.Select(k => $"{subject.Scenario.Compartments[k]}′"))}.",
            variant => variant with { Missing = variant.Missing.Union(ends.Select(end => (rate, end))) },
            name));
}
