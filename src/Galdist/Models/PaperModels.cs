namespace Galdist.Models;

/// <summary>
/// The paper's two linear models of Tully-Fisher errors, ready to predict. Galdist fitted them to the table of 9,114
/// NED-D galaxies by Chaparro-Molano et al. (2019); docs/reproducing-the-paper.md has the commands.
/// </summary>
public static class PaperModels
{
    /// <summary>H, from the 477 galaxies with N &gt; 15. Its working range is 3.22 to 140.95 Mpc.</summary>
    public static ErrorModelFit TullyFisherH => field ??= Load("tully-fisher-h.json");

    /// <summary>M, from the 732 galaxies with N &gt; 13. Its working range is 2.83 to 140.95 Mpc.</summary>
    public static ErrorModelFit TullyFisherM => field ??= Load("tully-fisher-m.json");

    /// <summary>Whom to cite for a prediction from these models.</summary>
    public static string Credit =>
        "Tully-Fisher error models of Chaparro-Molano et al. (2019, MNRAS 485, "
        + "4343), fitted to their table from NED-D (Steer et al. 2017).";

    private static ErrorModelFit Load(string name)
    {
        using var reader = new StreamReader(typeof(PaperModels).Assembly.GetManifestResourceStream(name)!);
        return ErrorModelFit.FromJson(reader.ReadToEnd());
    }
}
