using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>Does random things to the catalogue "radio", and the same to its model.</summary>
/// <param name="catalogue">The catalogue as a running server has it. Commands open it for themselves.</param>
internal sealed class RandomAccidents(
    Workspace site,
    LocalCatalogue catalogue,
    FakeRepository repository,
    CatalogueModel model,
    Random random
)
{
    // So few identifiers and words make the steps meet each other often.
    private const int IdentifierCount = 7;

    public static readonly string[] Words = ["harbour", "storm", "moor"];

    private readonly RecordEditor editor = new(catalogue, ElementSet.Standard, "ada");
    private readonly CatalogueHistory history = new(catalogue);

    /// <summary>
    /// Whether commands run in the real executable, which is killed at one of its writes to the disk.
    /// </summary>
    public bool KillsCommands { get; init; }

    /// <summary>The number of killed commands that left no change set.</summary>
    public int KilledBeforeCommit { get; private set; }

    /// <summary>The number of killed commands whose change set stands.</summary>
    public int KilledAfterCommit { get; private set; }

    /// <returns>What was done, for a failure's message.</returns>
    public async Task<string> DoNextAsync() =>
        random.Next(10) switch
        {
            < 2 => Import(),
            < 4 => Harvest(),
            < 6 when model.ChangeSetCount > 0 => Undo(),
            6 when model.HeldCount > 0 => DeleteHeld(),
            _ => await EditAsync(),
        };

    private static string Describe(IEnumerable<CatalogueModel.Row> rows) =>
        string.Join("; ", rows.Select(row => $"{row.Identifier} {row.Values?.Title}/{row.Values?.Subject}"));

    private static List<Field> ToFields(string identifier, ModelRecord.Values values) =>
        [new(Element.Title, values.Title), new(Element.Subject, values.Subject), new(Element.Identifier, identifier)];

    private static string Render(CatalogueModel.Row row) =>
        row.Values is null
            ? FakeRepository.Deletion(row.Identifier)
            : FakeRepository.Record(row.Identifier, row.Values.Title, row.Values.Subject);

    private bool Chance(int oneIn) => random.Next(oneIn) == 0;

    private string DrawIdentifier() => $"R{random.Next(IdentifierCount)}";

    private string DrawWord() => Words[random.Next(Words.Length)];

    private ModelRecord.Values DrawValues() => new(DrawWord(), Chance(2) ? DrawWord() : "");

    private List<CatalogueModel.Row> DrawRows(bool withDeletions)
    {
        var rows = new List<CatalogueModel.Row>();
        for (var count = random.Next(1, IdentifierCount + 2); count > 0; count--)
        {
            rows.Add(new CatalogueModel.Row(DrawIdentifier(), withDeletions && Chance(3) ? null : DrawValues()));
        }

        return rows;
    }

    private string Import()
    {
        var rows = DrawRows(withDeletions: false);
        var lines = rows.Select(row => $"{row.Identifier},{row.Values.Title},{row.Values.Subject}\n");
        var file = site.Write("rows.csv", "identifier,title,subject\n" + string.Concat(lines));
        var replaces = Chance(2);
        string[] options = replaces ? ["--replace"] : [];

        Run(["import", "radio", file, .. options], () => model.Load(rows, isWhole: replaces, isGuarded: false));
        return $"import {string.Concat(options)} {Describe(rows)}";
    }

    private string Harvest()
    {
        var rows = DrawRows(withDeletions: true);
        repository.Records = rows.ConvertAll(Render);
        var isFull = Chance(2);
        string[] options = isFull ? ["--full"] : [];

        Run(["harvest", "radio", .. options], () => model.Load(rows, isWhole: isFull, isGuarded: isFull));
        return $"harvest {string.Concat(options)} {Describe(rows)}";
    }

    private string Undo()
    {
        var number = Chance(2) ? model.ChangeSetCount : random.Next(1, model.ChangeSetCount + 1);
        var isForced = Chance(4);
        string[] options = isForced ? ["--force"] : [];
        List<string> changedAgain = null;

        var result = Run(["undo", "radio", $"{number}", .. options], () => changedAgain = model.Undo(number, isForced));

        if (result.Exit != Kills.ExitCode)
        {
            var named = Regex
                .Matches(result.Output, @"^  (R\d)", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value);
            Assert.That(named, Is.EquivalentTo(changedAgain), result.Output);
        }

        return $"undo {number} {string.Concat(options)}";
    }

    private string DeleteHeld()
    {
        Run(["held", "radio", "--delete"], model.DeleteHeld);
        return "delete what is held";
    }

    private async Task<string> EditAsync()
    {
        var identifier = DrawIdentifier();
        var record = model[identifier];
        var version = editor.Find(identifier)?.Version;
        var values = DrawValues();
        var fields = ToFields(identifier, values);
        if (record.IsWithdrawn)
        {
            await editor.ReinstateAsync(identifier, version, CancellationToken.None);
            model.Edit(
                identifier,
                record with
                {
                    IsWithdrawn = false,
                    IsHandMade = record.IsHandMade || record.Source is null,
                }
            );
            return $"reinstate {identifier}";
        }

        if (!record.Exists)
        {
            await editor.AddAsync(identifier, fields, CancellationToken.None);
            model.Edit(identifier, new ModelRecord(IsHandMade: true).Save(values));
            return $"add {identifier} {values}";
        }

        if (Chance(5))
        {
            await editor.WithdrawAsync(identifier, version, CancellationToken.None);
            model.Edit(identifier, record with { IsWithdrawn = true });
            return $"withdraw {identifier}";
        }

        if (record.HasConflict && Chance(2))
        {
            await editor.KeepEditAsync(identifier, version, Element.Title, CancellationToken.None);
            model.Edit(identifier, record.KeepEditedTitle());
            return $"keep the edited title of {identifier}";
        }

        if (record.HasConflict)
        {
            await editor.TakeSourceAsync(identifier, version, Element.Title, CancellationToken.None);
            model.Edit(identifier, record with { Title = null });
            return $"take the source's title of {identifier}";
        }

        await editor.SaveAsync(identifier, version, fields, CancellationToken.None);
        model.Edit(identifier, record.Save(values));
        return $"save {identifier} {values}";
    }

    /// <summary>
    /// Runs a command, and applies it to the model. If it is killed, it has to have done all or nothing.
    /// </summary>
    private CommandResult Run(string[] arguments, Action applyToModel)
    {
        if (KillsCommands)
        {
            var before = DescribeStore();
            var killed = RunUntilRandomWrite(arguments);
            var hasCommitted = DescribeStore() != before;
            if (killed.Exit == Kills.ExitCode && !hasCommitted)
            {
                KilledBeforeCommit++;
                return killed;
            }

            KilledAfterCommit += killed.Exit == Kills.ExitCode ? 1 : 0;
            applyToModel();
            return killed;
        }

        var result = site.Run(arguments);
        Assert.That(result.Exit, Is.Not.EqualTo(ExitCodes.NothingDone), result.Error);
        applyToModel();
        return result;
    }

    private string DescribeStore() =>
        $"{history.ListChangeSets(count: 1).FirstOrDefault()?.Number} {history.FindHeldDeletions()}";

    private CommandResult RunUntilRandomWrite(string[] arguments) =>
        Chance(2)
            ? Kills.RunUntilSync(site, random.Next(1, 4), arguments)
            : Kills.RunUntilIndexCommit(site, catalogue.Storage.Index.Location, arguments);
}
