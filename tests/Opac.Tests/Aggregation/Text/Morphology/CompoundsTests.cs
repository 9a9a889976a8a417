using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Tests.Aggregation.Text.Morphology;

internal sealed class CompoundsTests
{
    // Each case is a language, a word, a longer word, and the other words that the catalogues have.
    [TestCase("ger", "Flut", "Sturmflut", "Sturm")]
    [TestCase("ger", "Sturm", "Sturmflut", "Fluten")]
    [TestCase("ger", "Krieg", "Bürgerkrieg", "Bürger")]
    [TestCase("ger", "Bahn", "Autobahn", "Auto")]
    [TestCase("ger", "Flüchtling", "Flüchtlingslager", "Lager")]
    [TestCase("ger", "Schule", "Schulbus", "Bus")]
    [TestCase("ger", "Bus", "Schulbus", "Schule")]
    [TestCase("ger", "Kind", "Kindergarten", "Garten")]
    [TestCase("ger", "Eis", "Eishockey", "Hockey")]
    [TestCase("ger", "Eis", "Speiseeis", "Speise")]
    [TestCase("ger", "Licht", "Tageslicht", "Tag")]
    [TestCase("ger", "Rad", "Radweg", "Weg")]
    [TestCase("ger", "Strafe", "Haftstrafe", "Haft")]
    [TestCase("ger", "Ende", "Kriegsende", "Krieg")]
    [TestCase("ger", "Krieg", "Kriegsende", "Ende")]
    [TestCase("ger", "Ende", "Wochenende", "Woche")]
    [TestCase("ger", "Bahn", "Autobahnbrücke", "Auto Brücke")]
    [TestCase("ger", "Preis", "Atomstrompreis", "Atom Strom")]
    [TestCase("ger", "Zeit", "Nachkriegszeit", "Krieg")]
    [TestCase("ger", "Sport", "Sportarten", "Arten")]
    [TestCase("dut", "fiets", "bakfiets", "bak")]
    [TestCase("dut", "boot", "reddingsboten", "redding")]
    [TestCase("dut", "kind", "kinderwagen", "wagen")]
    [TestCase("swe", "barn", "flyktingbarn", "flykting")]
    [TestCase("swe", "skola", "flickskola", "flicka")]
    [TestCase("nob", "båt", "fiskebåt", "fisk")]
    [TestCase("dan", "krig", "verdenskrig", "verden")]
    [TestCase("ice", "bók", "bókasafn", "safn")]
    [TestCase("fin", "asema", "rautatieasema", "rautatie")]
    public void A_part_is_found_beside_known_words(string language, string part, string compound, string known) =>
        Assert.That(HasPart(compound, part, language, known), Is.True);

    [TestCase("ger", "Kraftwerk", "Atomkraftwerk")]
    [TestCase("ger", "Nachrichten", "Abendnachrichten")]
    [TestCase("ger", "Flüchtling", "Flüchtlingslager")]
    [TestCase("dut", "tentoonstelling", "wereldtentoonstelling")]
    public void A_long_part_needs_no_lexicon(string language, string part, string compound) =>
        Assert.That(HasPart(compound, part, language, known: ""), Is.True);

    [TestCase("ger", "Leitung", "Begleitung", "Leitung")]
    [TestCase("ger", "Teilung", "Mitteilung", "mit")]
    [TestCase("ger", "Führung", "Entführung", "Ente ent")]
    [TestCase("ger", "Wirt", "Wirtschaft", "Schaft")]
    [TestCase("ger", "Wirt", "Wirtschaftsminister", "Schaft Minister")]
    [TestCase("ger", "Reich", "erfolgreich", "Erfolg")]
    [TestCase("ger", "Reich", "Frankreich", "Frank")]
    [TestCase("ger", "Eis", "Preis", "PR")]
    [TestCase("ger", "Arm", "Alarm", "Al")]
    [TestCase("ger", "Ende", "Wende", "W")]
    [TestCase("ger", "Ende", "Vorsitzende", "Vorsitz")]
    [TestCase("ger", "Ende", "wachsende", "wach wachsen")]
    [TestCase("ger", "Sport", "Transport", "Tran")]
    [TestCase("ger", "Ost", "Ostermarsch", "Marsch")]
    [TestCase("ger", "Land", "Deutschland", "deutsch")]
    [TestCase("ger", "Stellung", "Ausstellung", "aus")]
    [TestCase("ger", "Stellung", "Autoausstellung", "Auto")]
    [TestCase("ger", "Bau", "Straßenausbau", "Straße Ausbau")]
    [TestCase("ger", "Gesellschaft", "gesellschaftlichen", "")]
    [TestCase("ger", "Flut", "Sturmflut", "")]
    [TestCase("dut", "sport", "transport", "tran")]
    [TestCase("dut", "stelling", "tentoonstelling", "tent toon")]
    [TestCase("dut", "kar", "karren", "ren")]
    [TestCase("swe", "vän", "vänskap", "skåp")]
    [TestCase("eng", "port", "airport", "air")]
    public void Affixes_and_chance_make_no_part(string language, string part, string word, string known) =>
        Assert.That(HasPart(word, part, language, known), Is.False);

    [Test]
    public void The_commoner_of_two_readings_wins()
    {
        var lexicon = new Lexicon("Silvester acht Nacht Nacht");

        Assert.That(Compounds.HasPartAt("silvesternacht", ^4.., "ger", lexicon), Is.False);
        Assert.That(Compounds.HasPartAt("silvesternacht", ^5.., "ger", lexicon), Is.True);
    }

    [TestCase("ger", "ei")]
    [TestCase("ger", "unter")]
    [TestCase("ger", "1945")]
    [TestCase("fre", "guerre")]
    public void Some_forms_are_not_looked_for_inside_others(string language, string form) =>
        Assert.That(Compounds.MayBePart(form, language), Is.False);

    private static bool HasPart(string compound, string part, string language, string known)
    {
        var lexicon = new Lexicon($"{known} {compound}");
        var form = WordRules.GetForms(compound)[0];
        var inflections = Inflections.Of(WordRules.GetForms(part)[0], language);
        foreach (var inflection in inflections.Where(inflection => Compounds.MayBePart(inflection, language)))
        {
            for (var start = 0; start < form.Length; start++)
            {
                var place = start..(start + inflection.Length);
                if (form.AsSpan(start).StartsWith(inflection) && Compounds.HasPartAt(form, place, language, lexicon))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Takes each word of a text for a record.</summary>
    private sealed class Lexicon(string text) : ILexicon
    {
        private readonly string[] forms = [.. WordRules.Split(text).SelectMany(word => WordRules.GetForms(word))];

        public int CountRecordsWith(ReadOnlySpan<char> form) => forms.AsSpan().Count(form.ToString());
    }
}
