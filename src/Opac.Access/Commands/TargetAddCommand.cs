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
using Opac.Targets.Catalogue.Settings;

namespace Opac.Access.Commands;

internal sealed class TargetAddCommand : OpacCommand
{
    private readonly Argument<string> id = new("ID") { Description = "The new catalogue's id" };
    private readonly Argument<string> file = new("FILE") { Description = "A CSV, TSV, xlsx, xls, XML or MARC file" };

    public TargetAddCommand()
        : base("add", "Write a target file with a mapping guessed from FILE")
    {
        Add(id);
        Add(file);
    }

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        var (newId, source, folder) = (run.Arguments.GetRequiredValue(id), run.Arguments.GetRequiredValue(file), run.ConfigFolder);
        var (sitePath, path) = (Path.Combine(folder, OpacConfiguration.SiteFile), new FileDraft(ConfigEditor.NameOfTarget(newId), null).PathIn(folder));
        if (File.Exists(path) || (File.Exists(sitePath) && LoadedConfiguration.ReadContent(folder).Targets.Any(target => target.Id.Equals(newId, StringComparison.OrdinalIgnoreCase))))
        {
            throw new OpacException($"The archive '{newId}' exists already in {Path.GetDirectoryName(path)}. Edit its file, or choose another id.");
        }

        var guess = TargetFileGuess.FromFile(newId, source, new CatalogueSettings(), run.Cancellation);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (!File.Exists(sitePath))
        {
            File.WriteAllText(sitePath, "<metasearch/>\n");
        }

        if (File.Exists(Path.Combine(folder, "schemas", "target.xsd")))
        {
            XNamespace instance = XmlSchema.InstanceNamespace;
            guess.Target.Add(new XAttribute(XNamespace.Xmlns + "xsi", instance), new XAttribute(instance + "noNamespaceSchemaLocation", "../schemas/target.xsd"));
        }

        File.WriteAllText(path, guess.Target + "\n", new UTF8Encoding(false));
        guess.Warnings.ToList().ForEach(doubt => run.Terminal.Error.WriteLine($"{source}: warning: {doubt}"));
        var output = run.Terminal.Output;
        output.WriteLine($"Read {source} ({guess.Description}), and wrote {path}{(guess.Columns.Count == 0 ? ". The built-in mapping applies." : " with this mapping:")}");
        var width = Math.Min(40, guess.Columns.Select(column => column.Source.Length).DefaultIfEmpty().Max());
        guess.Columns.ToList().ForEach(column => output.WriteLine($"  {column.Source.PadRight(width)}  -> {column.Element?.Name ?? "(not mapped)"}"));
        if (guess.Columns.Count > 0 && guess.Columns.All(column => column.Element != Element.Identifier))
        {
            output.WriteLine("No column identifies every row, so identifiers are derived from the content. Import later exports with --replace.");
        }

        output.WriteLine($"Correct the file where it guessed wrong, then run: opac import {newId} {source}{(folder == "config" ? "" : $" --config {folder}")}");
        return Task.FromResult(ExitStatus.Done);
    }
}
