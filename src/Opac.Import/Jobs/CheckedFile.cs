using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;

namespace Opac.Import.Jobs;

/// <summary>
/// A file whose mapping has been tried on its first records. A format without headings needs this, because a mistyped
/// source shows only by finding nothing.
/// </summary>
internal sealed class CheckedFile(IRecordFile file, IReadOnlyList<string> warnings) : IRecordFile
{
    private const int SampleRecords = 200;

    public string Path => file.Path;

    public string Description => file.Description;

    public string Unit => file.Unit;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Reads the first records, and adds a warning for each required rule that finds nothing.</summary>
    /// <exception cref="OpacException">The file is short, and none of its records can be read.</exception>
    public static CheckedFile Check(IRecordFile file, IReadOnlyList<FieldRule> mapping)
    {
        var sample = file.Read(progress: _ => { }, keepsRawValues: true).Take(SampleRecords).ToList();
        var isWholeFile = sample.Count < SampleRecords;
        if (isWholeFile && sample is [var first, ..] && sample.TrueForAll(result => result.Rejection is not null))
        {
            throw new OpacException(
                $"No record of {file.Path} ({file.Description}) can be read. "
                    + $"At {file.Unit} {first.Number}, {first.Rejection}"
            );
        }

        var warnings = file.Warnings.ToList();
        foreach (var rule in FindRulesWithoutValues(mapping, sample))
        {
            var sources = string.Join("', '", rule.From);
            warnings.Add($"'{sources}' finds nothing in the first {Plural.Of(sample.Count, "record")}.");
        }

        return new CheckedFile(file, warnings);
    }

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false) =>
        file.Read(progress, keepsRawValues);

    /// <summary>Finds the required rules that read no value from the sample, provided that some rule does.</summary>
    private static IEnumerable<FieldRule> FindRulesWithoutValues(
        IReadOnlyList<FieldRule> mapping,
        List<ReadResult> sample
    )
    {
        var rulesWithValues = new HashSet<FieldRule>();
        foreach (var step in sample.SelectMany(result => result.Record?.MappingSteps ?? []))
        {
            if (step.RawValues.Any(text => text != ""))
            {
                rulesWithValues.Add(step.Rule);
            }
        }

        if (rulesWithValues.Count == 0)
        {
            return [];
        }

        return mapping.Where(rule =>
            rule is { From.Length: > 0, IsOptional: false } && !rulesWithValues.Contains(rule)
        );
    }
}
