namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>
/// As a value, an atomic counter is its binding point and its word there, in one integer. So the elements of an array
/// have consecutive values, as samplers do.
/// </summary>
internal static class CounterHandle
{
    public const int WordBits = 28;
    public const int MostWords = 1 << WordBits;

    public static int Of(Variable counter) => (counter.Binding << WordBits) + (counter.Offset / sizeof(uint));

    public static int BindingPoint(int handle) => handle >> WordBits;
}
