using System.Collections.Frozen;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>
/// How the words of one language are inflected. All tables hold forms by the <see cref="WordRules"/>, and slashes join
/// the forms of one word. Thread-safe.
/// </summary>
/// <param name="paradigms">The rules, with those for number first.</param>
/// <param name="irregular">Words that have these forms as well as those that the rules give them.</param>
/// <param name="exceptions">
/// Words that have these forms and no others, because the rules would join them to a word that merely looks alike.
/// </param>
internal sealed class Grammar(Paradigm[] paradigms, string irregular = "", string exceptions = "")
{
    private readonly FrozenDictionary<string, string[]> irregularForms = WordTable.IndexGroups(irregular);
    private readonly FrozenDictionary<string, string[]> exceptionalForms = WordTable.IndexGroups(exceptions);

    /// <summary>Returns a form, followed by its other inflections.</summary>
    public List<string> Inflect(string form)
    {
        List<string> inflections = [form];
        if (exceptionalForms.TryGetValue(form, out var onlyForms))
        {
            inflections.AddRange(onlyForms.Where(other => other != form));
            return inflections;
        }

        if (irregularForms.TryGetValue(form, out var furtherForms))
        {
            inflections.AddRange(furtherForms.Where(other => other != form));
        }

        foreach (var paradigm in paradigms)
        {
            paradigm.AddInflections(form, inflections);
        }

        inflections.RemoveAll(exceptionalForms.ContainsKey);
        return inflections;
    }
}
