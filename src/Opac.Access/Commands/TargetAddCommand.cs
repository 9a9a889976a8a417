using System.CommandLine;
using System.Text;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Records;
using Opac.Import.Guessing;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Access.Commands;

/// <summary><c>opac target add</c> writes the target file of a new catalogue, guessed from a file of records.</summary>
internal sealed class TargetAddCommand : OpacCommand
{
    // A longer column name sticks out, so that it does not push all the others' elements to the right.
    private const int MaxColumnNameWidth = 40;

    private readonly Argument<string> idArgument = new("ID") { Description = "The new catalogue's id" };

    private readonly Argument<string> fileArgument = new("FILE")
    {
        Description = "A CSV, TSV, xlsx, xls, XML or MARC file",
    };

    public TargetAddCommand()
        : base("add", "Write a target file with a mapping guessed from FILE")
    {
        Add(idArgument);
        Add(fileArgument);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var id = arguments.GetRequiredValue(idArgument);
        var sourcePath = arguments.GetRequiredValue(fileArgument);
        var configFolder = invocation.ConfigFolder;
        var targetPath = new FileDraft(ConfigEditor.NameOfTarget(id), Text: null).PathIn(configFolder);
        if (File.Exists(targetPath) || IsConfigured(id, configFolder))
        {
            throw new OpacException(
                $"The archive '{id}' exists already in {Path.GetDirectoryName(targetPath)}. "
                    + "Edit its file, or choose another id."
            );
        }

        if (invocation.MayHaveStore)
        {
            using var store = invocation.OpenStore();
            CatalogueSurvey.RequireNoRestrictedRecords(store.Location, id);
        }

        var guess = TargetFileGuess.FromFile(id, sourcePath, new CatalogueSettings(), cancellation);
        SaveTargetFile(guess.Target, targetPath, configFolder);
        foreach (var warning in guess.Warnings)
        {
            terminal.Error.WriteLine($"{sourcePath}: warning: {warning}");
        }

        WriteGuess(guess, sourcePath, targetPath, terminal.Output);
        var configOption = configFolder == Invocation.DefaultConfigFolder ? "" : $" --config {configFolder}";
        var importCommand = $"opac import {id} {sourcePath}{configOption}";
        terminal.Output.WriteLine($"Correct the file where it guessed wrong, then run: {importCommand}");
        return Task.FromResult(ExitStatus.Done);
    }

    private static string GetSitePath(string configFolder) => Path.Combine(configFolder, OpacConfiguration.SiteFile);

    private static bool IsConfigured(string id, string configFolder)
    {
        if (!File.Exists(GetSitePath(configFolder)))
        {
            return false;
        }

        var targets = LoadedConfiguration.ReadContent(configFolder).Targets;
        return targets.Any(target => target.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Saves the target file, and an empty site file if the folder holds no configuration yet.</summary>
    private static void SaveTargetFile(XElement target, string targetPath, string configFolder)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(targetPath)!);
        var sitePath = GetSitePath(configFolder);
        if (!File.Exists(sitePath))
        {
            File.WriteAllText(sitePath, "<metasearch/>\n");
        }

        if (File.Exists(Path.Combine(configFolder, "schemas", "target.xsd")))
        {
            AddSchemaLocation(target);
        }

        File.WriteAllText(targetPath, target + "\n", new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    }

    /// <summary>Points to the schema, by which an XML editor checks and completes the file.</summary>
    private static void AddSchemaLocation(XElement target)
    {
        XNamespace xsi = XmlSchema.InstanceNamespace;
        target.Add(new XAttribute(XNamespace.Xmlns + "xsi", xsi));
        target.Add(new XAttribute(xsi + "noNamespaceSchemaLocation", "../schemas/target.xsd"));
    }

    private static void WriteGuess(TargetFileGuess guess, string sourcePath, string targetPath, TextWriter output)
    {
        var summary = $"Read {sourcePath} ({guess.Description}), and wrote {targetPath}";
        if (guess.Columns.Count == 0)
        {
            output.WriteLine($"{summary}. The built-in mapping applies.");
            return;
        }

        output.WriteLine($"{summary} with this mapping:");
        var nameWidth = Math.Min(MaxColumnNameWidth, guess.Columns.Max(column => column.Source.Length));
        foreach (var column in guess.Columns)
        {
            output.WriteLine($"  {column.Source.PadRight(nameWidth)}  -> {column.Element?.Name ?? "(not mapped)"}");
        }

        if (guess.Columns.All(column => column.Element != Element.Identifier))
        {
            output.WriteLine(
                "No column identifies every row, so identifiers are derived from the content. "
                    + "Import later exports with --replace."
            );
        }
    }
}
