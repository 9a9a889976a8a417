using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.AlertSpeed;

/// <summary>
/// Seeded profiles of one to four field queries. Each word is drawn from running text, and so is as likely as it is common;
/// only the hundred commonest of a field are left out, as nobody waits for "the".
/// </summary>
internal sealed class ProfileMaker
{
    private static readonly string[] Elements = ["", "title", "description", "subject", "creator"];

    private readonly Random random = new(1);
    private readonly Dictionary<string, string[]> words;

    public ProfileMaker(List<Record> records) => words = Elements.ToDictionary(name => name, name =>
    {
        var text = records.SelectMany(record => record.FieldsIn(Element.FromName(name == "" ? "description" : name))).SelectMany(field => WordRules.JoinPlainForms(field.Text).Split(' ')).ToList();
        var commonest = text.CountBy(word => word).OrderByDescending(word => word.Value).Take(100).Select(word => word.Key).ToHashSet();
        return text.Where(word => !commonest.Contains(word)).ToArray();
    });

    public ProfileDefinition Next() => new([.. Elements.OrderBy(_ => random.Next()).Take(random.Next(1, 5)).Select(name => new FieldQuery(name, QueryIn(words[name])))]);

    private string QueryIn(string[] text)
    {
        var at = random.Next(text.Length - 3);
        var (word, other) = (text[at], text[random.Next(text.Length)]);
        return random.Next(8) switch
        {
            0 => $"{word} AND {other}",
            1 => $"{word} OR {other}",
            2 => $"{word} NOT {other}",
            3 => $"\"{word} {text[at + 1]}\"",
            4 => $"near(({word}, {text[at + 2]}), 4)",
            _ => word,
        };
    }
}
