using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Context;

/// <summary>What all phases of one compile share.</summary>
internal sealed class Compilation
{
    private int _unrolledComponents;

    public Compilation(ShaderStage stage, SourceText source, CompilerLimits limits, bool hasDeepStack)
    {
        Stage = stage;
        Source = source;
        Limits = limits;
        HasDeepStack = hasDeepStack;
        Log = new CompileLog(source);
        Module = new ShaderModule(stage, source)
        {
            NeedsDeepStack = hasDeepStack,
            RelaxesPrecision = limits.RelaxesPrecision,
        };
        Extensions = new ExtensionSet(Module, Log);
    }

    public ShaderStage Stage { get; }

    public StageTraits Traits => Stage.Traits();

    public SourceText Source { get; }

    public CompilerLimits Limits { get; }

    public bool HasDeepStack { get; }

    public CompileLog Log { get; }

    public NameTable Names { get; } = new();

    public ExtensionSet Extensions { get; }

    public Scopes Scopes { get; } = new();

    public ArrayTypes ArrayTypes { get; } = new();

    /// <summary>The result, which grows as the text is read.</summary>
    public ShaderModule Module { get; }

    public bool IsEs3 => Module.Version >= 300;

    public bool IsEs31 => Module.Version >= 310;

    /// <summary>Whether the members of a storage block are being read, whose arrays may be far longer.</summary>
    public bool IsInStorageBlock { get; set; }

    /// <summary>The uses of <c>writeonly</c> buffer variables that are not yet known to be stores, and where.</summary>
    public Dictionary<Expression, int> WriteOnlyUses => field ??= [];

    public CounterOffsets CounterOffsets => field ??= new CounterOffsets();

    /// <summary>The function whose body is being read.</summary>
    public Function? CurrentFunction { get; set; }

    /// <summary>How many branches and loops the reader is inside.</summary>
    public int Branches { get; set; }

    /// <summary>Whether <c>main</c> has had a <c>return</c> so far.</summary>
    public bool MainMayHaveReturned { get; set; }

    /// <summary>The stream and the capture buffer of outputs that name none.</summary>
    public (int Stream, int Buffer) OutputDefaults { get; set; }

    /// <summary>How many constructs the reader is inside.</summary>
    public int Nesting { get; set; }

    public bool Has(Dialect dialect) => Extensions.Has(dialect);

    public void Error(int at, string message) => Log.Error(at, message);

    /// <summary>Reports an error, and gives an expression that causes no further ones.</summary>
    public Expression Invalid(int at, string message)
    {
        Log.Error(at, message);
        return InvalidExpression.Instance;
    }

    /// <summary>Reports a form that is forbidden but common: an error if strict, and otherwise a warning.</summary>
    public void Tolerate(int at, string message)
    {
        Action<int, string> report = Limits.IsStrict ? Log.Error : Log.Warning;
        report(at, message);
    }

    public void RequireEs3(int at, string feature)
    {
        if (!IsEs3)
        {
            Log.Error(at, $"{feature} needs '#version 300 es'");
        }
    }

    /// <summary>Ends the compile if a count is past one of the <see cref="Bounds"/>.</summary>
    public void CheckBound(int at, long count, int bound, string what)
    {
        if (count > bound)
        {
            ThrowPastBound(at, bound, what);
        }
    }

    public void Enter(int at) => CheckDepth(at, ++Nesting, Bounds.Nesting, "levels of nesting");

    public void Leave() => Nesting--;

    public Expression CheckDepth(int at, Expression expression)
    {
        CheckDepth(at, expression.Depth, Bounds.ExpressionDepth, "levels of operators in one expression");
        return expression;
    }

    public void CountUnrolled(int at, int components) => CheckBound(
        at, _unrolledComponents += components, Bounds.UnrolledComponents,
        "components in whole arrays and structs that are compared or read from uniforms or buffers");

    // Apart, so that the check is small enough to be inlined.
    private void ThrowPastBound(int at, int bound, string what) =>
        throw Log.Fatal(at, $"the limit of {bound} {what} is exceeded");

    private void CheckDepth(int at, int depth, int bound, string what)
    {
        if (depth > DeepStack.ShallowDepth)
        {
            CheckBound(at, HasDeepStack ? depth : throw new StackTooShallowException(), bound, what);
        }
    }
}
