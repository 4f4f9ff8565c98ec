namespace Galdist;

/// <summary>The other names of the Messier galaxies, and of the well-known ones in and near the Local Group.</summary>
internal static class GalaxyAliases
{
    /// <summary>A galaxy's names, with commas between them and a semicolon after the last.</summary>
    private const string Table = """
        NGC224, M31, PGC2557, Andromeda, Andromeda Galaxy; NGC221, M32, PGC2555; NGC205, M110, PGC2429;
        NGC598, M33, PGC5818, Triangulum, Triangulum Galaxy; NGC4472, M49, PGC41220;
        NGC5194, M51, M51a, PGC47404, Whirlpool, Whirlpool Galaxy; NGC5195, M51b, PGC47413; NGC4579, M58, PGC42168;
        NGC4621, M59, PGC42628; NGC4649, M60, PGC42831; NGC4303, M61, PGC40001; NGC5055, M63, PGC46153;
        NGC4826, M64, PGC44182; NGC3623, M65, PGC34612; NGC3627, M66, PGC34695; NGC628, M74, PGC5974;
        NGC1068, M77, PGC10266; NGC3031, M81, PGC28630; NGC3034, M82, PGC28655; NGC5236, M83, PGC48082;
        NGC4374, M84, PGC40455; NGC4382, M85, PGC40515; NGC4406, M86, PGC40653; NGC4486, M87, PGC41361;
        NGC4501, M88, PGC41517; NGC4552, M89, PGC41968; NGC4569, M90, PGC42089; NGC4548, M91, PGC41934;
        NGC4736, M94, PGC43495; NGC3351, M95, PGC32007; NGC3368, M96, PGC32192; NGC4192, M98, PGC39028;
        NGC4254, M99, PGC39578; NGC4321, M100, PGC40153; NGC5457, M101, PGC50063, Pinwheel, Pinwheel Galaxy;
        NGC5866, M102, PGC53933; NGC4594, M104, PGC42407, Sombrero, Sombrero Galaxy; NGC3379, M105, PGC32256;
        NGC4258, M106, PGC39600; NGC3556, M108, PGC34030; NGC3992, M109, PGC37617;
        NGC5128, PGC46957, Centaurus A, Cen A;
        ESO56-115, LMC, PGC17223, Large Magellanic Cloud; NGC292, SMC, PGC3085, Small Magellanic Cloud;
        PGC143, WLM, DDO221, Wolf-Lundmark-Melotte; IC10, PGC1305; IC1613, PGC3844; NGC6822, PGC63616, Barnard's Galaxy;
        ESO351-30, PGC3589, Sculptor, Sculptor dSph, Sculptor Dwarf;
        ESO356-4, Fornax, Fornax dSph, Fornax Dwarf; NGC1316, PGC12651, Fornax A;
        ESO206-20A, PGC19441, Carina, Carina dSph, Carina Dwarf; UGC10822, PGC60095, Draco, Draco dSph, Draco Dwarf;
        UGC9749, Ursa Minor, Ursa Minor dSph, Ursa Minor Dwarf, UMi, PGC54074; IC342, PGC13826;
        UGC5470, PGC29488, Leo I, LeoI; UGC6253, PGC34176, Leo II, LeoII; UGC5364, PGC28868, Leo A;
        PGC29653, Sextans A, Sex A; UGC5373, PGC28913, Sextans B, Sex B; PGC88608, Sextans dSph, Sextans Dwarf;
        ESO245-7, PGC6830, Phoenix, Phoenix Dwarf; UGC12613, PGC71538, Pegasus dIrr, Pegasus Dwarf; PGC3792, LGS3;
        PGC69519, Tucana, Tucana Dwarf; PGC3097691, Cetus, Cetus Dwarf; PGC65367, DDO210, Aquarius Dwarf;
        PGC2666, And I; PGC4601, And II, [RC2]A0113+33; PGC2121, And III; PGC9892, Maffei 1; PGC10217, Maffei 2;
        ESO97-13, PGC50779, Circinus, Circinus Galaxy; UGC5139, PGC27605, Holmberg I, Holm I, Ho I, HolmI;
        UGC4305, PGC23324, Holmberg II, Holm II, Ho II, HolmII; UGC8837, PGC49448, Holmberg IV, Holm IV, Ho IV, HolmIV;
        UGC5336, PGC28757, Holmberg IX, Holm IX, Ho IX, HolmIX; UGC8091, PGC44491, GR8; PGC29194, Antlia, Antlia Dwarf;
        ESO594-4, SagDIG, Sag dIr; Sagittarius Dwarf Spheroidal, Sagittarius dSph, Sag dSph
        """;

    private static readonly Dictionary<string, string[]> ByName = Table
        .Split(';')
        .Select(galaxy => Array.ConvertAll(galaxy.Split(','), GalaxyNames.Spelled))
        .SelectMany(names => names, (names, name) => (name, names))
        .ToDictionary();

    private static readonly Dictionary<string, string[]>.AlternateLookup<ReadOnlySpan<char>> BySpan =
        ByName.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The first name of the galaxy with a spelled-out name.</summary>
    public static ReadOnlySpan<char> Resolve(ReadOnlySpan<char> spelled) =>
        BySpan.TryGetValue(spelled, out string[]? names) ? names[0] : spelled;

    /// <summary>All the names of the galaxy with a spelled-out name.</summary>
    public static string[] Of(string spelled) => ByName.GetValueOrDefault(spelled) ?? [spelled];
}
