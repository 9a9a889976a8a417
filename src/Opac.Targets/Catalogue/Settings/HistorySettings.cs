using System.Xml;
using NodaTime;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>
/// How a catalogue is protected against accidents: its <c>&lt;history&gt;</c> and its <c>&lt;guard&gt;</c>.
/// </summary>
internal sealed record HistorySettings
{
    private const int DefaultDays = 90;
    private const double DefaultMaxDeletedPercent = 50;

    /// <summary>How long a replaced version of a record is kept.</summary>
    public Duration KeptFor { get; private init; } = Duration.FromDays(DefaultDays);

    /// <summary>The share of its records that an unattended run may delete, from 0 to 1.</summary>
    public double MaxDeletedShare { get; private init; } = DefaultMaxDeletedPercent / 100;

    public static HistorySettings Read(ConfigNode target)
    {
        var days = target.Child("history")?.ReadNumber("days") ?? DefaultDays;
        var percentText = target.Child("guard")?["deletions"]?.TrimEnd('%');
        var percent = percentText is null ? DefaultMaxDeletedPercent : XmlConvert.ToDouble(percentText);
        return new HistorySettings { KeptFor = Duration.FromDays(days), MaxDeletedShare = percent / 100 };
    }
}
