using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Programs.UniformSlot;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// Stores uniform values in programs (ES 3.1 section 7.6.1). A value that was already there dirties
/// nothing, so the next draw need not upload it.
/// </summary>
internal sealed unsafe class UniformWriter(
    ProgramBindings programs, ChangeTracker changes, CallErrors errors, int textureUnits)
{
    /// <summary>
    /// Sets one scalar or vector. Inlined with constant rows, this is a few loads, compares and stores.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetOne(int location, ScalarKind kind, int rows, uint x, uint y, uint z, uint w) =>
        SetOne(programs.UniformTarget, location, kind, rows, x, y, z, w);

    /// <summary>The same in any program.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetOne(Executable? executable, int location, ScalarKind kind, int rows, uint x, uint y, uint z, uint w)
    {
        if (executable is null || (uint)location >= (uint)executable.Slots.Length
            || executable.Slots[location].Shape != ShapeOf(kind, 1, rows))
        {
            SetOneSlowly(executable, location, kind, rows, x, y, z, w);
            return;
        }

        ref readonly UniformSlot slot = ref executable.Slots[location];
        Span<uint> words = executable.UniformWords.AsSpan(slot.Start, rows);
        uint difference = Exchange(ref words[0], x)
            | (rows > 1 ? Exchange(ref words[1], y) : 0)
            | (rows > 2 ? Exchange(ref words[2], z) : 0)
            | (rows > 3 ? Exchange(ref words[3], w) : 0);
        if (difference != 0)
        {
            MarkChanged(executable, slot);
        }
    }

    /// <summary>Sets elements of any type, from tightly packed values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetMany(int location, int count, ScalarKind kind, int columns, int rows, bool transpose, void* values)
    {
        // One matrix or vector of four rows is the usual case, and with constant columns takes few instructions.
        if (rows != VectorWords || count != 1 || transpose || values is null
            || programs.UniformTarget is not { } executable || (uint)location >= (uint)executable.Slots.Length
            || executable.Slots[location].Shape != ShapeOf(kind, columns, rows))
        {
            SetMany(programs.UniformTarget, location, count, kind, columns, rows, transpose, values);
            return;
        }

        ref readonly UniformSlot slot = ref executable.Slots[location];
        if (UniformVectors.Update(new(values, columns * rows), executable.UniformWords.AsSpan(slot.Start)))
        {
            MarkChanged(executable, slot);
        }
    }

    /// <summary>The same in any program.</summary>
    public void SetMany(
        Executable? executable, int location, int count, ScalarKind kind, int columns, int rows, bool transpose,
        void* values)
    {
        if (executable is null || count < 0 || (uint)location >= (uint)executable.Slots.Length
            || executable.Slots[location].Uniform is null)
        {
            RefuseLocation(executable, location, count);
            return;
        }

        ref readonly UniformSlot slot = ref executable.Slots[location];
        bool isExact = slot.Shape == ShapeOf(kind, columns, rows);
        if ((!isExact || count != 1 || values is null) && !CheckUnusual(slot, count, kind, columns, rows, values))
        {
            return;
        }

        int vectors = Math.Min(count, slot.Remaining) * columns;
        var source = new ReadOnlySpan<uint>(values, vectors * rows);
        if (slot.Shape == SamplerShape)
        {
            SetSamplers(executable, slot, new ReadOnlySpan<int>(values, vectors));
            return;
        }

        Span<uint> words = executable.UniformWords.AsSpan(slot.Start);
        bool changed = !isExact ? CopyBooleans(source, rows, kind == ScalarKind.Float, words)
            : transpose ? CopyTransposed(source, columns, rows, words)
            : rows == VectorWords ? UniformVectors.Update(source, words)
            : CopyShortVectors(source, rows, words);
        if (changed)
        {
            MarkChanged(executable, slot);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SetOneSlowly(
        Executable? executable, int location, ScalarKind kind, int rows, uint x, uint y, uint z, uint w)
    {
        uint* values = stackalloc[] { x, y, z, w };
        SetMany(executable, location, 1, kind, 1, rows, transpose: false, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Exchange(ref uint word, uint value)
    {
        uint difference = word ^ value;
        word = value;
        return difference;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkChanged(Executable executable, in UniformSlot slot)
    {
        executable.UniformsChanged(slot.Stages);
        changes.Dirty |= DirtyBits.Uniforms;
    }

    private static bool CopyShortVectors(ReadOnlySpan<uint> source, int rows, Span<uint> words)
    {
        uint difference = 0;
        for (int from = 0, to = 0; from < source.Length; to += VectorWords)
        {
            for (int row = 0; row < rows; row++)
            {
                difference |= Exchange(ref words[to + row], source[from++]);
            }
        }

        return difference != 0;
    }

    private static bool CopyTransposed(ReadOnlySpan<uint> source, int columns, int rows, Span<uint> words)
    {
        uint difference = 0;
        for (int from = 0, to = 0; from < source.Length; to += columns * VectorWords)
        {
            for (int row = 0; row < rows; row++)
            {
                for (int column = 0; column < columns; column++)
                {
                    difference |= Exchange(ref words[to + (column * VectorWords) + row], source[from++]);
                }
            }
        }

        return difference != 0;
    }

    private static bool CopyBooleans(ReadOnlySpan<uint> source, int rows, bool fromFloats, Span<uint> words)
    {
        // Negative zero is false too.
        uint significant = fromFloats ? uint.MaxValue >> 1 : uint.MaxValue;
        uint difference = 0;
        for (int i = 0; i < source.Length; i++)
        {
            (int element, int row) = Math.DivRem(i, rows);
            difference |= Exchange(ref words[(element * VectorWords) + row], (source[i] & significant) != 0 ? 1u : 0u);
        }

        return difference != 0;
    }

    private void SetSamplers(Executable executable, in UniformSlot slot, ReadOnlySpan<int> units)
    {
        if (units.SequenceEqual(executable.SamplerUnits.AsSpan(slot.Start, units.Length)))
        {
            return;
        }

        foreach (int unit in units)
        {
            if ((uint)unit >= textureUnits)
            {
                errors.InvalidValue(
                    $"sampler {slot.Uniform!.Name} is set to {unit}, and texture units are 0 to {textureUnits - 1}");
                return;
            }
        }

        executable.SetSamplerUnits(slot.Start, units);
        changes.Dirty |= DirtyBits.Textures | DirtyBits.Validation;
    }

    private void RefuseLocation(Executable? executable, int location, int count)
    {
        if (executable is null)
        {
            errors.InvalidOperation(programs.Pipeline is { } pipeline
                ? $"no program is in use, and pipeline {pipeline.Name} has none from glActiveShaderProgram"
                : "no program is in use");
        }
        else if (count < 0)
        {
            errors.InvalidValue($"count is {count}, and must not be negative");
        }
        else if (location != -1
            && ((uint)location >= executable.Slots.Length || executable.Slots[location].Shape != InactiveShape))
        {
            errors.InvalidOperation($"location {location} is not a uniform location of program {executable.Name}");
        }
    }

    private bool CheckUnusual(
        in UniformSlot slot, int count, ScalarKind kind, int columns, int rows, void* values)
    {
        ActiveUniform uniform = slot.Uniform!;
        if (slot.Shape == ImageShape)
        {
            return errors.InvalidOperation($"uniform {uniform.Name} is an image, whose unit only layout(binding) sets");
        }

        int shape = ShapeOf(kind, columns, rows);
        bool fits = slot.Shape == shape || slot.Shape == ShapeOf(ScalarKind.Bool, columns, rows)
            || (slot.Shape == SamplerShape && shape == ShapeOf(ScalarKind.Int, 1, 1));
        return (fits || errors.InvalidOperation(
                $"uniform {uniform.Name} has type {uniform.Type}, "
                + $"and this call sets {new DataType(kind, columns, rows)}"))
            && (count <= 1 || uniform.IsArray
                || errors.InvalidOperation($"count is {count}, and uniform {uniform.Name} is not an array"))
            && (count == 0 || values is not null || errors.InvalidValue("value is null"));
    }
}
