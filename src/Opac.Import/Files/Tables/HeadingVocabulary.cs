using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Tables;

/// <summary>Knows what the English, German and French headings of catalogues mean.</summary>
internal static partial class HeadingVocabulary
{
    private const int MaxWordsInHeading = 5;

    // The headings are written as Headings.ToKey writes them. One that is listed twice has its first meaning.
    private static readonly Entry[] Entries =
    [
        Values(
            "identifier",
            """
            id identifier ref reference refno no nr number catalogueno cataloguenumber catalognumber catno tapeno
            tapenumber tape accessionnumber accessionno
            recordid programmeid programid itemid assetid archiveno archivenumber callnumber shelfmark uid uuid guid
            pid barcode inventorynumber
            signatur kennung nummer archivnummer archivnr bandnummer bandnr inventarnummer inventarnr
            produktionsnummer identifikator
            cote identifiant numero ndenotice numerodenotice notice numerodinventaire
            """
        ),
        Values(
            "title",
            """
            title name programmetitle programtitle episodetitle episode maintitle headline itemtitle
            titel haupttitel sendetitel sendungstitel beitragstitel folgentitel uberschrift titre titrepropre intitule
            titredelemission
            """
        ),
        Values(
            "title.alternative",
            """
            alternativetitle alternatetitle subtitle originaltitle othertitle untertitel originaltitel nebentitel
            arbeitstitel soustitre titreoriginal autretitre
            """
        ),
        Values(
            "relation.isPartOf",
            """
            series seriestitle seriesname ispartof partof strand collection programme program show cdname album
            reihe serie sendereihe reihentitel sendung sammlung bestand emission titredecollection titrecollection
            fonds
            """
        ),
        Values(
            "creator",
            "creator creators author authors writer autor autorin autoren verfasser urheber auteur auteurs createur"
        ),
        Roles(
            "creator",
            "producer producers composer produzent produzentin komponist producteur productrice compositeur"
        ),
        Values(
            "contributor",
            """
            contributor contributors people persons participants credits mitwirkende beteiligte personen contributeur
            contributeurs generique intervenants
            """
        ),
        Roles(
            "contributor",
            """
            director directors presenter presenters host reporter editor narrator speaker speakers guest guests
            castaway interviewer interviewee cast performer artist
            regie regisseur moderation moderator moderatorin sprecher sprecherin redaktion redakteur gast gaste
            darsteller interpret kamera
            realisateur realisatrice realisation presentateur presentatrice presentation animateur journaliste invite
            invites interprete
            """
        ),
        Values(
            "subject",
            """
            subject subjects keyword keywords topic topics tags category categories theme themes
            schlagwort schlagworte schlagworter stichwort stichworte stichworter thema themen kategorie sachgebiet
            sujet sujets motcle motscles motsclefs descripteur descripteurs categorie thematique
            """
        ),
        Values(
            "description",
            """
            description summary synopsis abstract note notes content contents comment comments transcript article text
            beschreibung inhalt inhaltsangabe kurzinhalt kurzbeschreibung zusammenfassung bemerkung bemerkungen
            anmerkung anmerkungen resume contenu remarques chapeau
            """
        ),
        Values(
            "publisher",
            """
            publisher broadcaster channel station network media sender rundfunkanstalt anstalt herausgeber verlag
            kanal editeur chaine diffuseur
            """
        ),
        Values("date", "date year datum jahr annee"),
        Values(
            "date.issued",
            """
            issued txdate tx transmissiondate broadcastdate dateofbroadcast datebroadcast firstbroadcast
            datefirstbroadcast broadcast airdate aired firstaired releasedate published
            sendedatum erstsendung erstsendedatum erstausstrahlung ausstrahlung sendetag gesendetam datedediffusion
            datediffusion diffusion premierediffusion diffusele
            """
        ),
        Values(
            "date.created",
            """
            created recorded recordingdate daterecorded productiondate productionyear aufnahmedatum aufnahme
            produktionsjahr produktionsdatum
            datedenregistrement enregistrement datedecreation anneedeproduction
            """
        ),
        Values("date.modified", "modified lastmodified updated geandert anderungsdatum datedemodification"),
        Values("type", "type genre kind gattung art typ nature"),
        Values("format", "format"),
        Values(
            "format.extent",
            """
            extent duration length runningtime runtime secs seconds minutes mins dauer lange laufzeit spieldauer
            sendedauer duree minutage
            """
        ),
        Values("format.medium", "medium carrier mediatype trager tontrager datentrager material support"),
        Values("language", "language languages lang sprache sprachen langue langues"),
        Values(
            "coverage",
            """
            coverage place places location country region ort orte land drehort aufnahmeort lieu lieux pays couverture
            """
        ),
        Values(
            "rights",
            "rights copyright licence license rightsholder rechte lizenz rechteinhaber urheberrecht droits"
        ),
        Values("source", "source provenance quelle herkunft"),
        Values("relation", "relation url uri link website weblink lien related seealso"),
        WithoutElement("day month tag monat jour mois time uhrzeit heure"),
    ];

    private static readonly FrozenDictionary<string, HeadingMeaning> MeaningByKey = IndexMeanings();

    /// <summary>
    /// Finds the meaning of a familiar heading, also in forms such as "Artist 3", "dc:title", "Duration (min)" and
    /// "Schlagwoerter". Returns null for any other.
    /// </summary>
    public static HeadingMeaning? Find(string heading)
    {
        var key = Headings.ToKey(StripAffixes(heading));
        return MeaningByKey.GetValueOrDefault(key) ?? MeaningByKey.GetValueOrDefault(FoldSpelledOutUmlauts(key));
    }

    /// <summary>
    /// Guesses the meaning of a heading. If it is not familiar as a whole, its last word decides, as in "Main subject",
    /// or else its first, as in "Date de tournage".
    /// </summary>
    public static HeadingMeaning? Guess(string heading)
    {
        if (Find(heading) is { } meaning)
        {
            return meaning;
        }

        var words = WordRules.Split(CamelCaseBoundary().Replace(StripAffixes(heading), " "));
        if (words.Count is <= 1 or > MaxWordsInHeading)
        {
            return null;
        }

        return Find(words[^1]) ?? Find(words[0]);
    }

    /// <summary>Removes a prefix such as "dc:", and a number or a unit in brackets at the end.</summary>
    public static string StripAffixes(string heading) => Affixes().Replace(heading, "").Trim();

    private static string FoldSpelledOutUmlauts(string key) =>
        key.Replace("ae", "a").Replace("oe", "o").Replace("ue", "u");

    private static FrozenDictionary<string, HeadingMeaning> IndexMeanings()
    {
        var meaningByKey = new Dictionary<string, HeadingMeaning>();
        foreach (var entry in Entries)
        {
            foreach (var key in CleanText.SplitAtWhiteSpace(entry.Keys))
            {
                meaningByKey.TryAdd(key, entry.Meaning);
            }
        }

        foreach (var element in Element.Standard)
        {
            meaningByKey.TryAdd(Headings.ToKey(element.Name), new HeadingMeaning(element));
        }

        return meaningByKey.ToFrozenDictionary();
    }

    private static Entry Values(string element, string keys) =>
        new(new HeadingMeaning(Element.FromName(element)), keys);

    private static Entry Roles(string element, string keys) =>
        new(new HeadingMeaning(Element.FromName(element), IsRole: true), keys);

    private static Entry WithoutElement(string keys) => new(new HeadingMeaning(Element: null), keys);

    [GeneratedRegex(@"^\s*(?:dc|dcterms)[.:_ ]|\s*\([^()]*\)\s*$|[\s_]*[0-9]{1,2}\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Affixes();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex CamelCaseBoundary();

    /// <param name="Keys">The headings that have the meaning, separated by white space.</param>
    private sealed record Entry(HeadingMeaning Meaning, string Keys);
}
