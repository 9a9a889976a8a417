using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.AlertSpeed;

/// <summary>
/// Makes random profiles of one to four field queries, the same in every run. Each word is drawn from running text, and
/// so is as likely as it is common. Only a field's hundred commonest words are left out, as nobody waits for "the".
/// </summary>
internal sealed class ProfileMaker
{
    private const string AnyField = "";
    private const int MaxQueriesInProfile = 4;
    private const int CommonWordsLeftOut = 100;

    // Five of these are the forms with two words, and the rest are a single word.
    private const int QueryForms = 8;

    // A word is never drawn from the very end of the text, so that the words after it exist.
    private const int EndMargin = 3;

    private static readonly string[] FieldNames = [AnyField, "title", "description", "subject", "creator"];

    private readonly Random random = new(Seed: 1);
    private readonly Dictionary<string, string[]> textByField;

    private ProfileMaker(Dictionary<string, string[]> textByField)
    {
        this.textByField = textByField;
    }

    /// <summary>Creates a maker that draws its words from these records.</summary>
    public static ProfileMaker FromRecords(List<Record> records) =>
        new(FieldNames.ToDictionary(name => name, name => ReadRunningText(records, name)));

    public ProfileDefinition MakeProfile()
    {
        var queryCount = random.Next(1, MaxQueriesInProfile + 1);
        var chosenFields = FieldNames.OrderBy(_ => random.Next()).Take(queryCount);
        var queries = chosenFields.Select(name => new FieldQuery(name, MakeQuery(textByField[name])));
        return new ProfileDefinition([.. queries]);
    }

    /// <summary>Lists a field's words in all the records, in their order, without the commonest.</summary>
    private static string[] ReadRunningText(List<Record> records, string fieldName)
    {
        var element = Element.FromName(fieldName == AnyField ? "description" : fieldName);
        var fields = records.SelectMany(record => record.FieldsIn(element));
        var words = fields.SelectMany(field => WordRules.JoinPlainForms(field.Text).Split(' ')).ToList();

        var countsByWord = words.CountBy(word => word).OrderByDescending(count => count.Value);
        var commonest = countsByWord.Take(CommonWordsLeftOut).Select(count => count.Key).ToHashSet();
        return words.Where(word => !commonest.Contains(word)).ToArray();
    }

    private string MakeQuery(string[] text)
    {
        var position = random.Next(text.Length - EndMargin);
        var word = text[position];
        var unrelatedWord = text[random.Next(text.Length)];
        return random.Next(QueryForms) switch
        {
            0 => $"{word} AND {unrelatedWord}",
            1 => $"{word} OR {unrelatedWord}",
            2 => $"{word} NOT {unrelatedWord}",
            3 => $"\"{word} {text[position + 1]}\"",
            4 => $"near(({word}, {text[position + 2]}), 4)",
            _ => word,
        };
    }
}
