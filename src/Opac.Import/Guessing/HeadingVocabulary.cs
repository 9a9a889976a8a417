using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;

namespace Opac.Import.Guessing;

/// <summary>What catalogues' English, German and French headings mean.</summary>
internal static partial class HeadingVocabulary
{
    // Headings as Headings.Key writes them. A star marks roles.
    private static readonly (string Element, string Headings)[] Entries =
    [
        ("identifier", """
            id identifier ref reference refno no nr number catalogueno cataloguenumber catalognumber catno tapeno tapenumber tape accessionnumber accessionno
            recordid programmeid programid itemid assetid archiveno archivenumber callnumber shelfmark uid uuid guid pid barcode inventorynumber
            signatur kennung nummer archivnummer archivnr bandnummer bandnr inventarnummer inventarnr produktionsnummer identifikator
            cote identifiant numero ndenotice numerodenotice notice numerodinventaire
            """),
        ("title", """
            title name programmetitle programtitle episodetitle episode maintitle headline itemtitle
            titel haupttitel sendetitel sendungstitel beitragstitel folgentitel uberschrift titre titrepropre intitule titredelemission
            """),
        ("title.alternative", "alternativetitle alternatetitle subtitle originaltitle othertitle untertitel originaltitel nebentitel arbeitstitel soustitre titreoriginal autretitre"),
        ("relation.isPartOf", """
            series seriestitle seriesname ispartof partof strand collection programme program show cdname album
            reihe serie sendereihe reihentitel sendung sammlung bestand emission titredecollection titrecollection fonds
            """),
        ("creator", "creator creators author authors writer autor autorin autoren verfasser urheber auteur auteurs createur"),
        ("*creator", "producer producers composer produzent produzentin komponist producteur productrice compositeur"),
        ("contributor", "contributor contributors people persons participants credits mitwirkende beteiligte personen contributeur contributeurs generique intervenants"),
        ("*contributor", """
            director directors presenter presenters host reporter editor narrator speaker speakers guest guests castaway interviewer interviewee cast performer artist
            regie regisseur moderation moderator moderatorin sprecher sprecherin redaktion redakteur gast gaste darsteller interpret kamera
            realisateur realisatrice realisation presentateur presentatrice presentation animateur journaliste invite invites interprete
            """),
        ("subject", """
            subject subjects keyword keywords topic topics tags category categories theme themes
            schlagwort schlagworte schlagworter stichwort stichworte stichworter thema themen kategorie sachgebiet
            sujet sujets motcle motscles motsclefs descripteur descripteurs categorie thematique
            """),
        ("description", """
            description summary synopsis abstract note notes content contents comment comments transcript article text
            beschreibung inhalt inhaltsangabe kurzinhalt kurzbeschreibung zusammenfassung bemerkung bemerkungen anmerkung anmerkungen resume contenu remarques chapeau
            """),
        ("publisher", "publisher broadcaster channel station network media sender rundfunkanstalt anstalt herausgeber verlag kanal editeur chaine diffuseur"),
        ("date", "date year datum jahr annee"),
        ("date.issued", """
            issued txdate tx transmissiondate broadcastdate dateofbroadcast datebroadcast firstbroadcast datefirstbroadcast broadcast airdate aired firstaired releasedate published
            sendedatum erstsendung erstsendedatum erstausstrahlung ausstrahlung sendetag gesendetam datedediffusion datediffusion diffusion premierediffusion diffusele
            """),
        ("date.created", """
            created recorded recordingdate daterecorded productiondate productionyear aufnahmedatum aufnahme produktionsjahr produktionsdatum
            datedenregistrement enregistrement datedecreation anneedeproduction
            """),
        ("date.modified", "modified lastmodified updated geandert anderungsdatum datedemodification"),
        ("type", "type genre kind gattung art typ nature"),
        ("format", "format"),
        ("format.extent", "extent duration length runningtime runtime secs seconds minutes mins dauer lange laufzeit spieldauer sendedauer duree minutage"),
        ("format.medium", "medium carrier mediatype trager tontrager datentrager material support"),
        ("language", "language languages lang sprache sprachen langue langues"),
        ("coverage", "coverage place places location country region ort orte land drehort aufnahmeort lieu lieux pays couverture"),
        ("rights", "rights copyright licence license rightsholder rechte lizenz rechteinhaber urheberrecht droits"),
        ("source", "source provenance quelle herkunft"),
        ("relation", "relation url uri link website weblink lien related seealso"),
        ("", "day month tag monat jour mois time uhrzeit heure"),
    ];

    private static readonly FrozenDictionary<string, HeadingMeaning> MeaningByKey = Entries
        .SelectMany(entry => CleanText.Chunks(entry.Headings).Select(heading =>
            (heading, new HeadingMeaning(entry.Element == "" ? null : Element.Named(entry.Element.TrimStart('*')), entry.Element.StartsWith('*')))))
        .Concat(Element.Standard.Select(element => (Headings.Key(element.Name), new HeadingMeaning(element))))
        .DistinctBy(pair => pair.Item1)
        .ToFrozenDictionary(pair => pair.Item1, pair => pair.Item2);

    /// <summary>Also knows "Artist 3", "dc:title", "Duration (min)" and "Schlagwoerter".</summary>
    public static HeadingMeaning? Find(string heading)
    {
        var key = Headings.Key(Bare(heading));
        return MeaningByKey.GetValueOrDefault(key) ?? MeaningByKey.GetValueOrDefault(key.Replace("ae", "a").Replace("oe", "o").Replace("ue", "u"));
    }

    /// <summary>Failing a familiar heading, goes by its last familiar word, as in "Main subject", or else by its first, as in "Date de tournage".</summary>
    public static HeadingMeaning? Guess(string heading)
    {
        var words = WordRules.Split(WordStart().Replace(Bare(heading), " "));
        return Find(heading) ?? (words.Count is > 1 and <= 5 ? Find(words[^1]) ?? Find(words[0]) : null);
    }

    /// <summary>The heading without its prefix, number or unit.</summary>
    public static string Bare(string heading) => Trimmings().Replace(heading, "").Trim();

    [GeneratedRegex(@"^\s*(?:dc|dcterms)[.:_ ]|\s*\([^()]*\)\s*$|[\s_]*[0-9]{1,2}\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Trimmings();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordStart();
}
