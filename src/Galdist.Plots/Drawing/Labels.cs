using System.Text;

namespace Galdist.Plots.Drawing;

/// <summary>Text for figures.</summary>
internal static class Labels
{
    /// <summary>A catalog's text, cut to fit on one line.</summary>
    public static string Shortened(string text, int length) =>
        string.Concat(text.EnumerateRunes().Take(length).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()))
        + (text.Length > length ? "…" : "");
}
