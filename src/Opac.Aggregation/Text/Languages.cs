using System.Collections.Frozen;

namespace Opac.Aggregation.Text;

/// <summary>
/// Identifies languages by their ISO 639-2 bibliographic codes (<c>ger</c>, <c>fre</c>), as library protocols do too.
/// </summary>
internal static class Languages
{
    public const string English = "eng";

    // Each entry is a code, its ISO 639-1 tag and, where that differs, its ISO 639-2/T code.
    private const string CodesWithTags = """
        aar=aa abk=ab afr=af aka=ak alb=sq=sqi amh=am ara=ar arg=an arm=hy=hye asm=as ava=av ave=ae aym=ay aze=az
        bak=ba bam=bm baq=eu=eus bel=be ben=bn bih=bh bis=bi bos=bs bre=br bul=bg bur=my=mya cat=ca cha=ch che=ce
        chi=zh=zho chu=cu chv=cv cor=kw cos=co cre=cr cze=cs=ces dan=da div=dv dut=nl=nld dzo=dz eng=en epo=eo est=et
        ewe=ee fao=fo fij=fj fin=fi fre=fr=fra fry=fy ful=ff geo=ka=kat ger=de=deu gla=gd gle=ga glg=gl glv=gv
        gre=el=ell grn=gn guj=gu hat=ht hau=ha heb=he her=hz hin=hi hmo=ho hrv=hr hun=hu ibo=ig ice=is=isl ido=io
        iii=ii iku=iu ile=ie ina=ia ind=id ipk=ik ita=it jav=jv jpn=ja kal=kl kan=kn kas=ks kau=kr kaz=kk khm=km kik=ki
        kin=rw kir=ky kom=kv kon=kg kor=ko kua=kj kur=ku lao=lo lat=la lav=lv lim=li lin=ln lit=lt ltz=lb lub=lu lug=lg
        mac=mk=mkd mah=mh mal=ml mao=mi=mri mar=mr may=ms=msa mlg=mg mlt=mt mon=mn nau=na nav=nv nbl=nr nde=nd ndo=ng
        nep=ne nno=nn nob=nb nor=no nya=ny oci=oc oji=oj ori=or orm=om oss=os pan=pa per=fa=fas pli=pi pol=pl por=pt
        pus=ps que=qu roh=rm rum=ro=ron run=rn rus=ru sag=sg san=sa sin=si slo=sk=slk slv=sl sme=se smo=sm sna=sn
        snd=sd som=so sot=st spa=es srd=sc srp=sr ssw=ss sun=su swa=sw swe=sv tah=ty tam=ta tat=tt tel=te tgk=tg tgl=tl
        tha=th tib=bo=bod tir=ti ton=to tsn=tn tso=ts tuk=tk tur=tr twi=tw uig=ug ukr=uk urd=ur uzb=uz ven=ve vie=vi
        vol=vo wel=cy=cym wln=wa wol=wo xho=xh yid=yi yor=yo zha=za zul=zu
        """;

    private const string CodesWithoutTags = """
        ace ach ada ady afa afh ain akk ale alg alt ang anp apa arc arn arp art arw ast ath aus awa bad bai bal ban bas
        bat bej bem ber bho bik bin bla bnt bra btk bua bug byn cad cai car cau ceb cel chb chg chk chm chn cho chp chr
        chy cmc cnr cop cpe cpf cpp crh crp csb cus dak dar day del den dgr din doi dra dsb dua dum dyu efi egy eka elx
        enm ewo fan fat fil fiu fon frm fro frr frs fur gaa gay gba gem gez gil gmh goh gon gor got grb grc gsw gwi hai
        haw hil him hit hmn hsb hup iba ijo ilo inc ine inh ira iro jbo jpr jrb kaa kab kac kam kar kaw kbd kha khi kho
        kmb kok kos kpe krc krl kro kru kum kut lad lah lam lez lol loz lua lui lun luo lus mad mag mai mak man map mas
        mdf mdr men mga mic min mis mkh mnc mni mno moh mos mul mun mus mwl mwr myn myv nah nai nap nds new nia nic niu
        nog non nqo nso nub nwc nym nyn nyo nzi osa ota oto paa pag pal pam pap pau peo phi phn pon pra pro raj rap rar
        roa rom rup sad sah sai sal sam sas sat scn sco sel sem sga sgn shn sid sio sit sla sma smi smj smn sms snk sog
        son srn srr ssa suk sus sux syc syr tai tem ter tet tig tiv tkl tlh tli tmh tog tpi tsi tum tup tut tvl tyv udm
        uga umb und vai vot wak wal war was wen xal yao yap ypk zap zbl zen zgh znd zun zxx zza
        """;

    // Each entry is a code and the language's names in English, German, French and itself, without their accents.
    private const string CodesWithNames = """
        ara=arabic=arabisch=arabe
        chi=chinese=chinesisch=chinois
        cze=czech=tschechisch=tcheque
        dan=danish=danisch=danois=dansk
        dut=dutch=niederlandisch=neerlandais=nederlands
        eng=english=englisch=anglais
        fin=finnish=finnisch=finnois=suomi
        fre=french=franzosisch=francais
        ger=german=deutsch=allemand
        gle=irish=irisch=irlandais=gaeilge
        gre=greek=griechisch=grec
        hun=hungarian=ungarisch=hongrois=magyar
        ita=italian=italienisch=italien=italiano
        jpn=japanese=japanisch=japonais
        lat=latin=latein
        nor=norwegian=norwegisch=norvegien=norsk
        pol=polish=polnisch=polonais=polski
        por=portuguese=portugiesisch=portugais=portugues
        rum=romanian=rumanisch=roumain
        rus=russian=russisch=russe
        spa=spanish=spanisch=espagnol=espanol
        swe=swedish=schwedisch=suedois=svenska
        tur=turkish=turkisch=turc
        wel=welsh=walisisch=gallois=cymraeg
        """;

    private static readonly FrozenDictionary<string, string> CodeBySpelling = IndexSpellings();

    private static readonly FrozenDictionary<string, string> TagByCode = CodeBySpelling
        .Where(pair => pair.Key.Length == 2)
        .ToFrozenDictionary(pair => pair.Value, pair => pair.Key);

    /// <summary>The codes of the languages that also have a tag of two letters.</summary>
    public static IEnumerable<string> CommonCodes => TagByCode.Keys;

    /// <summary>
    /// Returns the code for a spelling such as <c>de</c>, <c>GER</c>, <c>deu</c>, <c>de-AT</c> or <c>Deutsch</c>, or
    /// null if the text names no language.
    /// </summary>
    public static string? FindCode(string text)
    {
        if (CodeBySpelling.TryGetValue(text, out var code))
        {
            return code;
        }

        var subtags = text.Split('-', '_');
        var hasRegionOrScript = subtags is [{ Length: 2 or 3 }, { Length: 2 or 4 }];
        var spelling = hasRegionOrScript ? subtags[0] : WordRules.JoinPlainForms(text);
        return CodeBySpelling.GetValueOrDefault(spelling);
    }

    /// <summary>
    /// Returns the tag for <c>lang</c> attributes, which has two letters where the language has such a tag.
    /// </summary>
    public static string ToTag(string code) => TagByCode.GetValueOrDefault(code, code);

    private static FrozenDictionary<string, string> IndexSpellings()
    {
        var codeBySpelling = new Dictionary<string, string>();
        foreach (var entry in CleanText.SplitAtWhiteSpace($"{CodesWithTags} {CodesWithoutTags} {CodesWithNames}"))
        {
            var spellings = entry.Split('=');
            var code = spellings[0];
            foreach (var spelling in spellings)
            {
                codeBySpelling.TryAdd(spelling, code);
            }
        }

        return codeBySpelling.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }
}
