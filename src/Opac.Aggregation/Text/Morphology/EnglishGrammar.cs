namespace Opac.Aggregation.Text.Morphology;

/// <summary>The inflections of English nouns, verbs and common adjectives.</summary>
internal static class EnglishGrammar
{
    // One vowel and one consonant end the only syllable, as in "hop". The consonant doubles, so "hoping" is not "hop".
    private const string ShortSyllable = "^([^aeiouy]*|s?qu)[aeiouy][^aeiouwxy]";

    // A root that ends like this is itself an inflected verb or an adverb, or has one of the suffixes of nouns.
    private const string NoVerb = "[aeiouy].*(ing|[^e]ed|ness|ism|ship|ist(?<!ssist|nsist|rsist|esist|xist|nlist))";

    // The silent e of a verb comes after these. Without the list, "singing" would be "singe".
    private const string BeforeSilentE = """
        (^|[^aeiou]|[gq]u)[aeiouy][^aeiouwxy] | [iu]at|creat|uad|rout
        | [aeiouy].*([cvzu] | [^s]s | [^aeioulrw]l | [^aeiour]r | [dlr]g)
        | (cha|ra|lle|ve|plu|fri|lou|spo)ng | ^(wa|ta|pa)st | (brea|ba|soo|loa)th | ^(ac|cac)h | ^(ey|dy|ow|ax)
        """;

    // Elsewhere -er makes a new word, as "farmer" does of "farm".
    private const string ComparedAdjectives = """
        ^(bright|broad|cheap|clear|cold|dark|deep|fast|few|great|hard|high|long|loud|low|near|old|poor|quick|quiet
        |rich|short|slow|small|smart|soft|strong|sweet|tall|tough|warm|weak|wild|young)
        """;

    private const string Irregular = """
        person/people foot/feet tooth/teeth goose/geese mouse/mice louse/lice ox/oxen penny/pence
        quiz/quizzes/quizzed criterion/criteria phenomenon/phenomena index/indices appendix/appendices matrix/matrices
        vertex/vertices vortex/vortices corpus/corpora genus/genera axis/axes go/goes/going/gone/went
        die/dying lie/lying tie/tying big/bigger/biggest hot/hotter/hottest wet/wetter/wettest
        begin/began/begun break/broke/broken bring/brought buy/bought catch/caught choose/chose/chosen
        drive/drove/driven fight/fought fly/flew/flown give/gave/given grow/grew/grown hold/held know/knew/known
        say/said seek/sought sell/sold send/sent sing/sang/sung sink/sank/sunk speak/spoken steal/stolen
        take/took/taken teach/taught tell/told throw/threw/thrown write/wrote/written pay/paid
        add/added/adding use/used/using age/aged/ageing/aging sue/sued/suing ski/skied/skiing
        """;

    private const string Exceptions = """
        news aids paris mars wales goods davies hans otis lens/lenses united/unite/unites/uniting evening/evenings
        morning/mornings training/trainings/trained marketing engineering accounting boxing clothing housing/housings
        stocking/stockings booking/bookings siding/sidings ceiling/ceilings wedding/weddings herring/herrings
        earring/earrings pudding/puddings inning/innings outing/outings dressing/dressings seasoning/seasonings
        casing/casings bedding shipping ironing gaming homing incoming interesting willing cunning darling/darlings
        shilling/shillings sterling boeing/boeings whiting harding redding browning fielding manning canning fleming
        kipling dogged ragged rugged wicked naked sacred crooked gifted mohamed
        """;

    public static Grammar Rules { get; } = new([.. Nouns(), .. Verbs(), .. Adjectives()], Irregular, Exceptions);

    private static Paradigm[] Nouns() =>
        [
            new("y ies", after: "[^aeiou]|qu", minRoot: 2),
            new("- es", after: "ss|[aiou]s|x|z|ch|sh|[^aeiou]o"),
            new("man men", notAfter: "^(a|o|hu|ger|ro|ye|se|car|ra)", minRoot: 0),
            new("child children", minRoot: 0),
            new("fe ves", after: "wi|kni|^li", minRoot: 2),
            new("f ves", after: "hal|cal|^el|sel|shel|wol|lea|loa|thie|shea|scar|whar|dwar|hoo", minRoot: 2),
            new("sis ses", after: "cri|the|ly|gno|^oa|empha|synop|neuro|psycho|sto|pho|tasta", minRoot: 2),
            new("us i", after: "cact|fung|nucle|radi|stimul|alumn|bacill|^foc|^loc|syllab|termin|bronch|thromb|embol"),
            new("um a", after: "bacteri|curricul|memorand|millenni|spectr|^strat|symposi|referend|maxim|minim|^ser"),
            new("a ae", after: "alg|antenn|formul|larv|nebul|vertebr|lamin|fistul"),
            new("- x", after: "eau"),
            new("- s", notAfter: "s"),
            // Abbreviations such as "MPs" and "CDs" have plurals too.
            new("- s", after: "^(mp|cd|tv|gp|lp|dj|pc|mc|vc)", minRoot: 2),
        ];

    private static Paradigm[] Verbs() =>
        [
            new("y ies ied ying", after: "[^aeiou]", notAfter: "..it|log|[ae]nc", minRoot: 2),
            new("- es ed ing", after: "ss|[^aeiou]z|x|ch|sh|cus|bias|ech|vet", notAfter: NoVerb),
            new("- s ed ing", after: "[aeiouy].*[^aeiousxy]|[aeo]y", notAfter: $"{ShortSyllable}|{NoVerb}|[cs]h|[cv]"),
            new("e es ed ing", after: BeforeSilentE, notAfter: NoVerb, minRoot: 2),
            new("- s d ing", after: "[aeiou].*ee|^free|oe"),
            .. "bdgmnpt".Select(letter => Doubling(letter, after: "(^[^aeiouy]+|^s?qu)[aeiou]")),
            Doubling('r', after: "^(ba|sta|sti|sca|blu|spu|ja)|fe|cu"),
            Doubling('l', after: "[aeiou].*[^aeiou][aeio]|^fue|^dia|qua"),
            Doubling('t', after: "mi|regre|forge|upse|comba|outwi"),
            Doubling('n', after: "begi|pi"),
            Doubling('p', after: "kidna|worshi|equi|handica"),
            Doubling('m', after: "progra"),
        ];

    private static Paradigm Doubling(char consonant, string after) =>
        new($"{consonant} {consonant}s {consonant}{consonant}ed {consonant}{consonant}ing", after, minRoot: 2);

    private static Paradigm[] Adjectives() =>
        [
            new("- er est", after: ComparedAdjectives),
            new("e er est", after: "^(larg|wid|saf|nic|fin|rar|simpl|clos|brav)"),
            new("y ier iest", after: "^(earl|eas|happ|heav|bus|dirt|luck|prett|health|wealth|deadl|funn|tin)"),
        ];
}
