using System.CommandLine;
using Opac.Aggregation;

namespace Opac.Access.Commands;

/// <summary><c>opac history</c> lists a catalogue's change sets, one set's records, or one record's versions.</summary>
internal sealed class HistoryCommand : OpacCommand
{
    private const int DefaultLimit = 50;

    private readonly CatalogueArgument targetArgument = new();

    private readonly Argument<string?> identifierArgument = new("IDENTIFIER")
    {
        Description = "A record, whose versions are listed with their differences",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<long?> setOption = new("--set")
    {
        Description = "List what this change set did to each record",
        HelpName = "NUMBER",
    };

    private readonly Option<int> limitOption = new("--limit")
    {
        Description = "How many to list",
        HelpName = "N",
        DefaultValueFactory = _ => DefaultLimit,
    };

    public HistoryCommand()
        : base("history", "List a catalogue's change sets, or one record's versions")
    {
        Add(targetArgument);
        Add(identifierArgument);
        Add(setOption);
        Add(limitOption);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var identifier = invocation.Arguments.GetValue(identifierArgument);
        var setNumber = invocation.Arguments.GetValue(setOption);
        var limit = invocation.Arguments.GetValue(limitOption);
        if (identifier is not null && setNumber is not null)
        {
            throw new OpacException("Give either a record's identifier or --set, not both.");
        }

        if (limit < 1)
        {
            throw new OpacException("--limit has to be 1 or more.");
        }

        using var installation = invocation.OpenExistingInstallation();
        var catalogue = targetArgument.GetCatalogue(invocation, installation);
        var listing = new HistoryListing(catalogue, limit, invocation.Terminal.Output);
        if (identifier is not null)
        {
            listing.WriteVersions(identifier);
        }
        else if (setNumber is { } number)
        {
            listing.WriteChanges(number);
        }
        else
        {
            listing.WriteChangeSets();
        }

        return Task.FromResult(ExitStatus.Done);
    }
}
