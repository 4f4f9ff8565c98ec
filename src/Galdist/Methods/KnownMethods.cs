namespace Galdist;

/// <summary>
/// The methods of NED-D, HyperLEDA, Cosmicflows and the Local Volume catalogs, and what people type for them.
/// </summary>
/// <remarks>
/// A selection by method takes all the spellings of one entry. What a catalog keeps apart, as NED-D does "SNIa" and
/// "SNIa SDSS", must therefore be two entries of one family.
/// </remarks>
internal static class KnownMethods
{
    public const string Redshift = "redshift";

    public static MethodEntry[] All => [.. Anchors, .. Families, .. Stars, .. Others, .. NotMeasurements];

    private static MethodEntry[] Anchors =>
        [
            new("Cepheids", "Cepheid", "Ceph", "Cep", "Classical Cepheids", "Cepheid PL", "Leavitt law")
            {
                IsAnchor = true,
            },
            new("TRGB", "tip", "RGB tip", "tip of the RGB", "tip of the red giant branch") { IsAnchor = true },
            new("RRLyrae", "RR Lyr", "RRL", "RR", "RRab") { IsAnchor = true },
            new("Maser", "Masers", "Mas", "megamaser", "megamasers", "H2O maser", "water maser")
            {
                IsAnchor = true,
                IsGeometric = true,
            },
            new("DEB", "EB", "Eclipsing Binary", "Eclipsing Binaries")
            {
                Family = "eclipsing binaries",
                IsAnchor = true,
                IsGeometric = true,
            },
        ];

    private static MethodEntry[] Families =>
        [
            .. Family(
                "Tully-Fisher",
                new("TF", "Tully-Fisher", "TFR", "Tully-Fisher relation", "Comp. Secondary: Tully-Fisher"),
                new("BTF", "BTFR", "baryonic TF", "baryonic Tully-Fisher"),
                new("ITF", "ITFR", "inverse TF", "inverse Tully-Fisher"),
                Ambiguous("IRAS"),
                new("Tully est"),
                new("Sosie", "Sosies")
            ),
            .. Family(
                "brightest stars",
                new("BS", "Brightest Stars"),
                new("BS3B"),
                new("BS3R"),
                new("BBSLF"),
                new("BRSLF")
            ),
            .. Family("horizontal branch", new("HB", "Horizontal Branch"), new("BHB", "Blue Horizontal Branch")),
            .. Family(
                "fundamental plane",
                new("FP", "Fundamental Plane"),
                new("D-Sigma", "Dn-sigma", "Dn-σ") { Ambiguous = ["D-Sigma", "D-σ"] },
                new("Faber-Jackson")
            ),
            .. Family(
                "SNIa",
                new("SNIa", ["SNe Ia", "SN1a", "Ia", "Type Ia", .. Supernovae("Ia")]),
                new("SNIa SDSS"),
                new("SN", "SNe")
            ),
            .. Family(
                "SNII",
                new(
                    "SNII",
                    ["SNe II", "SN2", "Type II", "SN IIP", "SNe IIP", .. Supernovae("II"), .. Supernovae("IIP")]
                ),
                new("SNII optical"),
                new("SNII radio"),
                new("EPM", "Expanding Photosphere"),
                new("SEAM"),
                new("ESM"),
                new("SCM")
            ),
            .. Family("carbon stars", new("CS", "Carbon Stars") { Ambiguous = ["CS"] }, new("JAGB", "J-region AGB")),
            .. Family("red clump", new MethodEntry("RC", "Red Clump")),
            .. Family("RSV stars", new MethodEntry("RSV", "RSV Stars")),
            .. Family("GC radius", new MethodEntry("GCR", "GC radius")),
            .. Family("gravitational waves", new MethodEntry("GW", "Grav. Wave", "Gravitational Waves")),
        ];

    private static MethodEntry[] Stars =>
        [
            new("SBF", "Surface brightness fluctuations", "Surface brightness fluctuation"),
            new("CMD", "Color-magnitude diagram", "Colour-magnitude diagram"),
            new("PNLF", "Planetary nebula luminosity function"),
            new("GCLF", "Globular cluster luminosity function"),
            new("Miras", "Mira"),
            new("Type II Cepheids", "Type II Cepheid", "Cepheids II", "T2C", "Population II Cepheids"),
            new("Anomalous Cepheids", "Anomalous Cepheid"),
            new("Asteroseis", "Asteroseismology"),
            new("MS", "Main Sequence") { Ambiguous = ["MS"] },
            new("BL", "Blue Loop") { Ambiguous = ["BL"] },
            .. Each("FGLR", "Novae", "Delta Scuti", "Blue Supergiant", "Wolf-Rayet", "Subdwarf fitting"),
            .. Each("B Stars", "M Stars", "OB Stars", "PAGB Stars", "RV Stars", "S Doradus Stars", "SX Phe Stars"),
            .. Each("White Dwarfs", "GC SBF", "GC FP", "GC K vs. (J-K)"),
            new("AGB", "AGB tip", "tip of the AGB") { Ambiguous = ["AGB"] },
        ];

    private static MethodEntry[] Others =>
        [
            new("geometric", "geom"),
            Ambiguous("spectrosco", "spec", "spectroscopic"),
            new("SNIbc", "SN Ib", "SN Ic", "SNe Ib", "SNe Ic"),
            new("SNIIn"),
            .. Each("CF2", "DSM", "SB-M", "Sersic-M", "AGN time lag", "BL Lac Luminosity", "Quasar spectrum", "SGRB"),
            .. Each("HII LF", "HII region diameter", "CO ring diameter", "Ring Diameter", "Dwarf galaxy diameter"),
            .. Each("G Lens", "SZ effect", "Grav. Stability Gas. Disk", "Jet Proper Motion", "Orbital Mech."),
            .. Each("Dwarf Ellipticals", "LSB galaxies", "H I + optical distribution", "L(H{beta})-{sigma}"),
            .. Each("GeV TeV ratio", "Magnetic energy", "Mass Model", "Radio Brightness"),
            .. ((string[])["BCG", "Black Hole", "GRB", "Proper Motion", "Diameter", "Magnitude", "Tertiary"]).Select(
                name => Ambiguous(name)
            ),
        ];

    private static MethodEntry[] NotMeasurements =>
        [
            .. Kind(MethodKind.Average, Each("average", "mean", "weighted mean", "Statistical")),
            .. Kind(
                MethodKind.Indirect,
                new("mem", "member", "membership", "group membership", "cluster membership")
                {
                    Ambiguous = ["group", "cluster"],
                },
                Ambiguous("host", "host galaxy"),
                new(Redshift, "Hubble flow", "Hubble law", "Hubble's law")
                {
                    Ambiguous = ["h", "z", "cz", "Hubble", "velocity", "kinematic"],
                },
                new("NAM", "numerical action", "flow model") { Ambiguous = ["flow"] },
                new("txt", "texture"),
                Ambiguous("assumed")
            ),
        ];

    /// <summary>Otherwise the type would pass for a remark on "SN", which is in the family of type Ia.</summary>
    private static IEnumerable<string> Supernovae(string type) =>
        from word in (string[])["SN", "SNe", "supernova", "supernovae"]
        from spelling in (string[])[$"{word} Type {type}", $"Type {type} {word}"]
        select spelling;

    private static MethodEntry Ambiguous(string name, params string[] spellings) =>
        new(name) { Ambiguous = [name, .. spellings] };

    private static MethodEntry[] Each(params string[] names) => Array.ConvertAll(names, name => new MethodEntry(name));

    private static MethodEntry[] Family(string family, params MethodEntry[] methods) =>
        Array.ConvertAll(methods, method => method with { Family = family });

    private static MethodEntry[] Kind(MethodKind kind, params MethodEntry[] methods) =>
        Array.ConvertAll(methods, method => method with { Kind = kind });
}
