using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Context;

/// <summary>The open scopes (GLSL ES 3.00 section 4.2). Level 0 is the global one.</summary>
internal sealed class Scopes
{
    private readonly Stack<Name> _declared = new();
    private readonly List<DefaultPrecision> _precisions = [];

    public int Level { get; private set; }

    public static void CheckNotReserved(Compilation compilation, Token name)
    {
        if (name.Text.StartsWith("gl_", StringComparison.Ordinal))
        {
            compilation.Error(name.Position, $"{name} cannot be declared: names that start with 'gl_' are reserved");
        }
    }

    public static void Declare(Compilation compilation, Token token, Symbol symbol)
    {
        CheckNotReserved(compilation, token);
        (Scopes scopes, Name name) = (compilation.Scopes, token.Name!);
        if (name.Symbol?.Level == scopes.Level)
        {
            int line = compilation.Source.Locate(name.Symbol.Position).Line;
            compilation.Error(token.Position, $"{token} is already declared in this scope, on line {line}");
            return;
        }

        (symbol.Level, symbol.Position, symbol.Hidden) = (scopes.Level, token.Position, name.Symbol);
        name.Symbol = symbol;
        scopes._declared.Push(name);
    }

    public void Open() => Level++;

    public void Close()
    {
        while (_declared.TryPeek(out Name? name) && name.Symbol!.Level == Level)
        {
            name.Symbol = _declared.Pop().Symbol!.Hidden;
        }

        while (_precisions is [.., var last] && last.Level == Level)
        {
            _precisions.RemoveAt(_precisions.Count - 1);
        }

        Level--;
    }

    public void SetDefaultPrecision(GlslType type, Precision precision)
    {
        _precisions.RemoveAll(entry => entry.Level == Level && entry.Type == type);
        _precisions.Add(new DefaultPrecision(Level, type, precision));
    }

    public Precision FindDefaultPrecision(GlslType type)
    {
        for (int i = _precisions.Count - 1; i >= 0; i--)
        {
            if (_precisions[i].Type == type)
            {
                return _precisions[i].Precision;
            }
        }

        return Precision.None;
    }

    private sealed record DefaultPrecision(int Level, GlslType Type, Precision Precision);
}
