namespace GlesOnVk.Tests;

/// <summary>
/// Makes a random vertex shader of nested control flow over integers, and runs it on the CPU. Most of its inputs are
/// read in one place only, so the result changes if one that matters is taken for dead.
/// </summary>
internal sealed class ControlFlowGenerator(int seed)
{
    public const int Inputs = 16;

    private static readonly string[] Variables = ["result", "g", "v.x", "v.y", "s.a", "s.b[0]", "s.b[1]"];

    private readonly Random _random = new(seed);
    private readonly int[] _values = new int[Variables.Length];
    private readonly List<Code<Exit>> _functions = [];
    private int _inputsRead;
    private int _loops;

    private enum Exit
    {
        None,
        Break,
        Continue,
        Return,
    }

    public static int ValueOf(int input) => (input % 3) + 1;

    public (string Source, int Result) Generate()
    {
        _functions.Add(Block(depth: 1, inLoop: false));
        _functions.Add(Block(depth: 3, inLoop: false));
        _functions[1].Run();
        string inputs = string.Concat(Enumerable.Range(0, Inputs).Select(i => $"layout(location={i}) in int i{i};"));
        return ($$"""
            #version 300 es
            {{inputs}}
            struct S { int a; int b[2]; };
            flat out int result;
            int g; ivec2 v; S s;
            void helper() { {{_functions[0].Text}} }
            void work() { {{_functions[1].Text}} }
            void main() { result = g = 0; v = ivec2(0); s = S(0, int[](0, 0)); work(); }
            """, _values[0]);
    }

    private Code<int> Value(int depth)
    {
        (int kind, int pick) = (_random.Next(depth > 0 ? 7 : 4), _random.Next(Variables.Length));
        if (kind < 4)
        {
            int input = kind == 0 ? _inputsRead++ % Inputs : 0;
            return kind == 0 ? new($"i{input}", () => ValueOf(input))
                : kind == 1 ? new($"{pick % 3}", () => pick % 3)
                : new(Variables[pick], () => _values[pick]);
        }

        (Code<int> a, Code<int> b) = (Value(depth - 1), Value(depth - 1));
        return kind switch
        {
            4 => new($"({a} + {b})", () => a.Run() + b.Run()),
            5 => new($"int({a} > 0 && {b} > 1)", () => a.Run() > 0 && b.Run() > 1 ? 1 : 0),
            _ => new($"({a} > 1 ? ({Variables[pick]} = {b}) : 2)", () => a.Run() > 1 ? _values[pick] = b.Run() : 2),
        };
    }

    private Code<Exit> Block(int depth, bool inLoop) =>
        Sequence([.. Enumerable.Range(0, _random.Next(1, 3) + depth).Select(_ => Statement(depth, inLoop))]);

    private static Code<Exit> Sequence(params Code<Exit>[] parts) =>
        new($"{{ {string.Join(' ', parts.Select(part => part.Text))} }}", () => RunAll(parts));

    private static Exit RunAll(Code<Exit>[] parts) =>
        parts.Select(part => part.Run()).FirstOrDefault(exit => exit != Exit.None);

    private Code<Exit> Statement(int depth, bool inLoop)
    {
        (int pick, Code<int> value) = (_random.Next(Variables.Length), Value(1));
        switch (_random.Next(depth > 0 ? 10 : 6))
        {
            case 0:
                return Effect($"result = result * 3 + {value};", () => _values[0] = (_values[0] * 3) + value.Run());
            case 1:
                return Effect($"v[{value} & 1]++;", () => _values[2 + (value.Run() & 1)]++);
            case 2 when _functions.Count > 0:
                return Effect("helper();", () => _functions[0].Run());
            case 3:
                Exit exit = inLoop ? (Exit)_random.Next(1, 4) : Exit.Return;
                return new(
                    $"if ({value} == 2) {exit.ToString().ToLowerInvariant()};",
                    () => value.Run() == 2 ? exit : Exit.None);
            case 6 or 7:
                (Code<Exit> yes, Code<Exit> no) = (Block(depth - 1, inLoop), Block(0, inLoop));
                return new($"if ({value} > 1) {yes} else {no}", () => value.Run() > 1 ? yes.Run() : no.Run());
            case 8:
                // The next iteration reads what this one leaves.
                Code<int> left = Value(0);
                return Loop(value, Sequence(
                    Effect($"result += {Variables[pick]};", () => _values[0] += _values[pick]),
                    Block(depth - 1, inLoop: true),
                    Effect($"{Variables[pick]} = {left};", () => _values[pick] = left.Run())));
            case 9:
                Code<Exit>[] cases = [Block(depth - 1, inLoop), Block(0, inLoop)];
                return new(
                    $"switch ({value} & 3) {{ case 0: {cases[0]} case 1: {cases[1]} }}",
                    () => RunAll(cases[Math.Min(value.Run() & 3, 2)..]) is var end and not Exit.Break
                        ? end
                        : Exit.None);
            default:
                return Effect($"{Variables[pick]} = {value};", () => _values[pick] = value.Run());
        }
    }

    private Code<Exit> Loop(Code<int> limit, Code<Exit> body)
    {
        string n = $"n{_loops++}";
        return new($"for (int {n} = 0; {n} < ({limit} & 3); {n}++) {body}", () =>
        {
            Exit exit = Exit.None;
            for (int i = 0; exit is Exit.None or Exit.Continue && i < (limit.Run() & 3); i++)
            {
                exit = body.Run();
            }

            return exit == Exit.Return ? exit : Exit.None;
        });
    }

    private static Code<Exit> Effect(string text, Action run) => new(text, () =>
    {
        run();
        return Exit.None;
    });

    private sealed record Code<T>(string Text, Func<T> Run)
    {
        public override string ToString() => Text;
    }
}
