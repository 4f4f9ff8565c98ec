using System.Text;

namespace Galdist.Cli.Shell;

/// <summary>Spells out the symbols that a console's encoding lacks, which would otherwise print as "?".</summary>
internal sealed class SpellingWriter(TextWriter console) : TextWriter
{
    public override Encoding Encoding => console.Encoding;

    /// <summary>Results that go to a file or a pipe are UTF-8 on any console, as tables are.</summary>
    public static void InstallIfNeeded()
    {
        if (Console.OutputEncoding is not (UTF8Encoding or UnicodeEncoding))
        {
            Console.SetError(new SpellingWriter(Console.Error));
            Console.SetOut(
                Console.IsOutputRedirected
                    ? new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true }
                    : new SpellingWriter(Console.Out)
            );
        }
    }

    public override void Write(char value) => console.Write(Shown(value));

    public override void Write(string? value) => console.Write(string.Concat((value ?? "").Select(Shown)));

    public override void Flush() => console.Flush();

    private static string Spelt(char letter) =>
        letter switch
        {
            'μ' or 'µ' => "mu",
            'σ' => "sigma",
            'α' => "alpha",
            'δ' => "delta",
            'χ' => "chi",
            'ν' => "nu",
            'τ' => "tau",
            'Δ' => "Delta",
            'Ω' => "Omega",
            '±' => "+/-",
            '−' or '–' or '—' => "-",
            '×' or '·' => "x",
            '≥' => ">=",
            '≤' => "<=",
            '≈' => "~",
            '→' => "->",
            '√' => "sqrt",
            '…' => "...",
            '°' => "deg",
            '′' or '’' => "'",
            '″' => "\"",
            '²' => "^2",
            >= '₀' and <= '₉' => $"{(char)(letter - '₀' + '0')}",
            '\u0302' => "-hat",
            _ => Invariant($"\\u{(int)letter:X4}"),
        };

    private string Shown(char letter) =>
        char.IsAscii(letter) || Encoding.GetString(Encoding.GetBytes([letter])) == $"{letter}"
            ? $"{letter}"
            : Spelt(letter);
}
