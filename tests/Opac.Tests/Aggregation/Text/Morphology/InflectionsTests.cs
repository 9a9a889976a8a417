using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Tests.Aggregation.Text.Morphology;

internal sealed class InflectionsTests
{
    [TestCase("eng", "farmer", "farmers")]
    [TestCase("eng", "church", "churches")]
    [TestCase("eng", "city", "cities")]
    [TestCase("eng", "movie", "movies")]
    [TestCase("eng", "Kennedy", "Kennedys")]
    [TestCase("eng", "hero", "heroes")]
    [TestCase("eng", "bus", "buses")]
    [TestCase("eng", "wife", "wives")]
    [TestCase("eng", "leaf", "leaves")]
    [TestCase("eng", "woman", "women")]
    [TestCase("eng", "grandchild", "grandchildren")]
    [TestCase("eng", "crisis", "crises")]
    [TestCase("eng", "fungus", "fungi")]
    [TestCase("eng", "bacterium", "bacteria")]
    [TestCase("eng", "MP", "MPs")]
    [TestCase("eng", "hope", "hoping")]
    [TestCase("eng", "hop", "hopping")]
    [TestCase("eng", "care", "cared")]
    [TestCase("eng", "carry", "carried")]
    [TestCase("eng", "visit", "visited")]
    [TestCase("eng", "travel", "travelled")]
    [TestCase("eng", "create", "creating")]
    [TestCase("eng", "agree", "agreed")]
    [TestCase("eng", "evening", "evenings")]
    [TestCase("eng", "big", "biggest")]
    [TestCase("ger", "Flüchtling", "Flüchtlinge")]
    [TestCase("ger", "Haus", "Häuser")]
    [TestCase("ger", "Kind", "Kindern")]
    [TestCase("ger", "Frau", "Frauen")]
    [TestCase("ger", "Regel", "Regeln")]
    [TestCase("ger", "Auto", "Autos")]
    [TestCase("ger", "Problem", "Probleme")]
    [TestCase("ger", "Preis", "Preise")]
    [TestCase("ger", "Zeitung", "Zeitungen")]
    [TestCase("ger", "Lehrerin", "Lehrerinnen")]
    [TestCase("ger", "Ergebnis", "Ergebnisse")]
    [TestCase("ger", "Museum", "Museen")]
    [TestCase("ger", "Bundesland", "Bundesländer")]
    [TestCase("ger", "Bauer", "Bauern")]
    [TestCase("ger", "groß", "großer")]
    [TestCase("ger", "politisch", "politischem")]
    [TestCase("ger", "fordern", "fordert")]
    [TestCase("ger", "warnen", "warnte")]
    [TestCase("fre", "enfant", "enfants")]
    [TestCase("fre", "bateau", "bateaux")]
    [TestCase("fre", "journal", "journaux")]
    [TestCase("fre", "travail", "travaux")]
    [TestCase("fre", "français", "françaises")]
    [TestCase("fre", "ancien", "ancienne")]
    [TestCase("fre", "premier", "premières")]
    [TestCase("fre", "été", "étés")]
    [TestCase("fre", "avion", "avions")]
    [TestCase("fre", "manifester", "manifestent")]
    [TestCase("dut", "boom", "bomen")]
    [TestCase("dut", "bom", "bommen")]
    [TestCase("dut", "huis", "huizen")]
    [TestCase("dut", "brief", "brieven")]
    [TestCase("dut", "kaas", "kazen")]
    [TestCase("dut", "overheid", "overheden")]
    [TestCase("dut", "stad", "steden")]
    [TestCase("dut", "schip", "schepen")]
    [TestCase("dut", "kind", "kinderen")]
    [TestCase("dut", "dag", "dagen")]
    [TestCase("dut", "tafel", "tafels")]
    [TestCase("dut", "groot", "grote")]
    [TestCase("dut", "werken", "werkt")]
    [TestCase("dut", "maken", "maakt")]
    [TestCase("ita", "libro", "libri")]
    [TestCase("ita", "casa", "case")]
    [TestCase("ita", "lago", "laghi")]
    [TestCase("ita", "operaio", "operai")]
    [TestCase("ita", "italiano", "italiane")]
    [TestCase("ita", "parlare", "parlato")]
    [TestCase("spa", "ciudad", "ciudades")]
    [TestCase("spa", "canción", "canciones")]
    [TestCase("spa", "luz", "luces")]
    [TestCase("spa", "nuevo", "nuevas")]
    [TestCase("spa", "país", "países")]
    [TestCase("por", "canção", "canções")]
    [TestCase("por", "homem", "homens")]
    [TestCase("por", "jornal", "jornais")]
    [TestCase("por", "mulher", "mulheres")]
    [TestCase("swe", "flicka", "flickorna")]
    [TestCase("swe", "bil", "bilar")]
    [TestCase("swe", "hus", "huset")]
    [TestCase("swe", "lärare", "lärarna")]
    [TestCase("swe", "svensk", "svenska")]
    [TestCase("nor", "bil", "bilene")]
    [TestCase("nob", "kvinne", "kvinner")]
    [TestCase("nno", "gut", "gutane")]
    [TestCase("dan", "skib", "skibene")]
    [TestCase("dan", "klub", "klubber")]
    [TestCase("dan", "kvinde", "kvinderne")]
    [TestCase("fin", "talo", "talossa")]
    [TestCase("fin", "suomalainen", "suomalaiset")]
    [TestCase("fin", "kaupunki", "kaupungin")]
    [TestCase("rus", "война", "войны")]
    [TestCase("rus", "город", "городах")]
    [TestCase("rus", "новый", "новая")]
    [TestCase("pol", "wojna", "wojny")]
    [TestCase("pol", "polski", "polskiego")]
    [TestCase("ara", "كتاب", "الكتاب")]
    [TestCase("ara", "حلقه", "بالحلقات")]
    [TestCase("ara", "معلم", "المعلمون")]
    public void Inflections_lead_to_each_other(string language, string first, string second)
    {
        Assert.That(Finds(first, second, language), Is.True, "The first does not find the second.");
        Assert.That(Finds(second, first, language), Is.True, "The second does not find the first.");
    }

    [TestCase("eng", "poet", "pot")]
    [TestCase("eng", "news", "new")]
    [TestCase("eng", "university", "universe")]
    [TestCase("eng", "united", "unit")]
    [TestCase("eng", "evening", "even")]
    [TestCase("eng", "caring", "car")]
    [TestCase("eng", "hoping", "hop")]
    [TestCase("eng", "hopping", "hope")]
    [TestCase("eng", "Paris", "pari")]
    [TestCase("eng", "AIDS", "aid")]
    [TestCase("eng", "farmer", "farm")]
    [TestCase("eng", "training", "train")]
    [TestCase("eng", "singing", "singe")]
    [TestCase("eng", "suite", "suited")]
    [TestCase("eng", "Roman", "Romen")]
    [TestCase("eng", "1960s", "1960")]
    [TestCase("eng", "its", "it")]
    [TestCase("eng", "hiss", "his")]
    [TestCase("ger", "Mai", "Mais")]
    [TestCase("ger", "Ost", "Ostern")]
    [TestCase("ger", "Bau", "Bauer")]
    [TestCase("ger", "Reis", "Reise")]
    [TestCase("ger", "Arbeit", "Arbeiter")]
    [TestCase("ger", "Schule", "Schüler")]
    [TestCase("ger", "Eis", "Eisen")]
    [TestCase("ger", "Hafen", "Haft")]
    [TestCase("ger", "Konzern", "Konzert")]
    [TestCase("ger", "Ausland", "Ausländer")]
    [TestCase("ger", "senden", "Sender")]
    [TestCase("fre", "mois", "moi")]
    [TestCase("fre", "pays", "pay")]
    [TestCase("fre", "port", "porte")]
    [TestCase("fre", "année", "Anne")]
    [TestCase("fre", "musée", "muse")]
    [TestCase("fre", "mari", "Marie")]
    [TestCase("fre", "content", "conte")]
    [TestCase("dut", "bom", "bomen")]
    [TestCase("dut", "boom", "bommen")]
    [TestCase("dut", "man", "manen")]
    [TestCase("dut", "nieuws", "nieuw")]
    [TestCase("dut", "plaats", "plaat")]
    [TestCase("dut", "buurt", "buren")]
    [TestCase("ita", "porto", "porta")]
    [TestCase("spa", "puerto", "puerta")]
    [TestCase("por", "porto", "porta")]
    [TestCase("tur", "film", "films")]
    public void Words_that_merely_look_alike_stay_apart(string language, string first, string second) =>
        Assert.That(Finds(first, second, language), Is.False);

    [TestCase("eng", "flood", "floods")]
    [TestCase("eng", "cities", "city")]
    [TestCase("eng", "church", "churches")]
    [TestCase("ger", "zeitung", "zeitungen")]
    [TestCase("ger", "kinder", "kind")]
    [TestCase("fre", "journal", "journaux")]
    [TestCase("dut", "bomen", "boom")]
    [TestCase("dut", "bommen", "bom")]
    [TestCase("dut", "huizen", "huis")]
    public void The_form_comes_first_and_then_its_other_number(string language, string form, string otherNumber) =>
        Assert.That(Inflections.Of(form, language).Take(2), Is.EqualTo(new[] { form, otherNumber }));

    [TestCase("eng", "harbour city life stop chairman news the")]
    [TestCase("ger", "krieg haus lehrerin ergebnis politisch zeitung reis")]
    [TestCase("fre", "journal premier finir porte mois")]
    [TestCase("dut", "boom bom huis overheid werken")]
    [TestCase("ita", "operaio politico parlare")]
    [TestCase("spa", "luz nuevo hablar")]
    [TestCase("por", "jornal novo cancao")]
    [TestCase("swe", "flicka bil cykel")]
    [TestCase("nor", "bil kvinne")]
    [TestCase("dan", "klub skib")]
    [TestCase("fin", "talo kaupunki")]
    [TestCase("rus", "город новыи россия")]
    [TestCase("pol", "miasto polski")]
    [TestCase("ara", "كتاب حلقه")]
    public void The_relation_is_symmetric_and_has_no_repeats(string language, string words)
    {
        foreach (var form in InventForms(words, language))
        {
            var inflections = Inflections.Of(form, language);

            Assert.That(inflections[0], Is.EqualTo(form));
            Assert.That(inflections, Is.Unique);
            foreach (var inflection in inflections)
            {
                Assert.That(Inflections.Of(inflection, language), Does.Contain(form), inflection);
            }
        }
    }

    private static bool Finds(string typed, string catalogued, string language)
    {
        var sought = WordRules.GetForms(typed).SelectMany(form => Inflections.Of(form, language));
        return sought.Intersect(WordRules.GetForms(catalogued)).Any();
    }

    // The start of one real form and the end of another reach more rules than random letters would.
    private static IEnumerable<string> InventForms(string words, string language)
    {
        var random = new Random(1);
        var forms = words.Split(' ').SelectMany(word => Inflections.Of(word, language)).ToArray();
        for (var count = 0; count < 500; count++)
        {
            var first = forms[random.Next(forms.Length)];
            var second = forms[random.Next(forms.Length)];
            yield return first[..random.Next(first.Length + 1)] + second[random.Next(second.Length)..];
        }
    }
}
