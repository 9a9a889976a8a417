using System.CommandLine;
using Opac.Aggregation.Queries;

namespace Opac.Access.Commands;

/// <summary>The option <c>--match</c>, which every command has that takes a query.</summary>
internal sealed class MatchOption : Option<string?>
{
    public MatchOption()
        : base("--match")
    {
        Description = "exact: the words as typed; forms: also their other forms; best: also looser hits, if few";
        DefaultValueFactory = _ => MatchModes.NameOf(MatchMode.Exact);
        AcceptOnlyFromAmong([.. MatchModes.Names]);
    }

    public MatchMode Read(Invocation invocation) =>
        MatchModes.Parse(invocation.Arguments.GetValue(this), whenAbsent: MatchMode.Exact);
}
