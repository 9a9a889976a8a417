using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Files.Text;
using Opac.Targets.Http;

namespace Opac.Import.Harvest;

/// <summary>Parses a repository's responses, and first mends the bytes and characters that XML forbids.</summary>
/// <param name="warn">Takes the kind and the text of a warning about each thing that was mended.</param>
internal sealed partial class OaiAnswerParser(Action<string, string> warn)
{
    private const int MaxCauseLength = 200;
    private const int MaxExplanationLength = 500;

    /// <exception cref="TargetException">The response is not OAI-PMH.</exception>
    public OaiAnswer Parse(HttpAnswer answer)
    {
        var text = ChooseEncoding(answer).GetString(answer.Body).TrimStart('\uFEFF', ' ', '\r', '\n');
        if (answer.IsSuccess)
        {
            WarnOfForbiddenCharacters(text);
        }

        try
        {
            var mendedText = ForbiddenCharacter().Replace(text, " ");
            var root = SafeXml.LoadAnswer(Encoding.UTF8.GetBytes(mendedText), Encoding.UTF8);
            if (root.Name.LocalName != "OAI-PMH")
            {
                throw new XmlException($"It is <{CleanText.Excerpt(root.Name.LocalName)}>.");
            }

            return new OaiAnswer(root, answer);
        }
        catch (XmlException exception)
        {
            throw ExplainFailure(answer, exception);
        }
    }

    // The protocol prescribes UTF-8, and servers that break that rule mostly declare what they use instead.
    private Encoding ChooseEncoding(HttpAnswer answer)
    {
        var encoding = SafeXml.FindDeclaredEncoding(answer.Body) ?? Encoding.UTF8;
        if (answer.IsSuccess && encoding.CodePage == Encoding.UTF8.CodePage && !Utf8.IsValid(answer.Body))
        {
            warn("stray bytes", "warning: an answer has bytes that are no UTF-8, read as Windows-1252.");
            return StrayByteFallback.CreateUtf8Encoding();
        }

        return encoding;
    }

    private void WarnOfForbiddenCharacters(string text)
    {
        var count = ForbiddenCharacter().Count(text);
        if (count > 0)
        {
            var characters = Plural.Of(count, "character");
            warn("forbidden character", $"warning: an answer has {characters} that XML forbids, taken for spaces.");
        }
    }

    private static TargetException ExplainFailure(HttpAnswer answer, XmlException exception)
    {
        if (answer.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            return new TargetException("It asks for a user and password, or refuses those in the target file.")
            {
                Kind = FailureKind.Rejected,
            };
        }

        if (!answer.IsSuccess && answer.Headers.ContainsKey(OaiNames.NodeHeader))
        {
            // Another Opac says in plain text which of its catalogues it cannot list, and why.
            var explanation = CleanText.Of(Encoding.UTF8.GetString(answer.Body));
            return new TargetException($"Its source answers: {CleanText.Excerpt(explanation, MaxExplanationLength)}")
            {
                Kind = FailureKind.Rejected,
            };
        }

        if (!answer.IsSuccess)
        {
            return answer.AsFailure();
        }

        var cause = CleanText.Excerpt(exception.Message, MaxCauseLength);
        return new TargetException($"Its answer is not OAI-PMH. {cause}");
    }

    // Matches such a character itself, and a decimal or hexadecimal reference to one.
    [GeneratedRegex(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
            + @"|&#(0*([0-8]|1[124-9]|2[0-9]|3[01]|6553[45])"
            + @"|x0*([0-8BCEF]|1[0-9A-F]|FFF[EF]|D[89A-F][0-9A-F]{2}));",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ForbiddenCharacter();
}
