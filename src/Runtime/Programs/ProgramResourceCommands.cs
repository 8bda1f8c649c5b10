using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Program interface queries (ES 3.1 section 7.3.1), from <see cref="InterfaceTable"/>.</summary>
internal static unsafe class ProgramResourceCommands
{
    public static void GetProgramInterfaceiv(GlContext gl, uint program, GLenum list, GLenum pname, int* values)
    {
        if (gl.Lookup.Program(program) is not { } found || FindInterface(gl, list) is not { } resources)
        {
            return;
        }

        GLenum property = pname == GL_MAX_NAME_LENGTH ? GL_NAME_LENGTH : GL_NUM_ACTIVE_VARIABLES;
        if (pname == GL_ACTIVE_RESOURCES)
        {
            GlText.Store(values, resources.Count(found.Result(gl.Builder)));
        }
        else if (pname is not (GL_MAX_NAME_LENGTH or GL_MAX_NUM_ACTIVE_VARIABLES))
        {
            gl.InvalidEnum($"pname {pname.Name()} is not a property of a program interface");
        }
        else if (resources.Has(property) || gl.InvalidOperation($"{resources.Noun} have no {pname.Name()}"))
        {
            GlText.Store(values, resources.Greatest(found.Result(gl.Builder), property));
        }
    }

    public static uint GetProgramResourceIndex(GlContext gl, uint program, GLenum list, byte* name) =>
        gl.Lookup.Program(program) is { } found && FindNamedInterface(gl, list) is { } resources
            ? (uint)resources.Find(found.Result(gl.Builder), GlText.Read(name))
            : (uint)GL_INVALID_INDEX;

    public static void GetProgramResourceName(
        GlContext gl, uint program, GLenum list, uint index, int bufSize, int* length, byte* name)
    {
        if (FindNamedInterface(gl, list) is { } resources && gl.Lookup.Having(program, resources, index) is { } found)
        {
            GlText.Write(gl.Errors, resources.NameOf(found, (int)index), bufSize, length, name);
        }
    }

    public static void GetProgramResourceiv(
        GlContext gl, uint program, GLenum list, uint index, int propCount, GLenum* props, int count, int* length,
        int* values)
    {
        if (gl.Lookup.Program(program) is null || FindInterface(gl, list) is not { } resources
            || !(count >= 0 || gl.InvalidValue($"bufSize is {count}, and must not be negative"))
            || !CheckProperties(gl, resources, propCount, props)
            || gl.Lookup.Having(program, resources, index) is not { } found)
        {
            return;
        }

        int written = 0;
        int room = values is null ? 0 : count;
        foreach (GLenum property in new ReadOnlySpan<GLenum>(props, propCount))
        {
            if (property == GL_ACTIVE_VARIABLES)
            {
                IReadOnlyList<int> members = resources.MembersOf(found, (int)index);
                for (int i = 0; i < members.Count && written < room; i++)
                {
                    values[written++] = members[i];
                }
            }
            else if (written < room)
            {
                values[written++] = resources.Read(found, (int)index, property);
            }
        }

        GlText.Store(length, written);
    }

    public static int GetProgramResourceLocation(GlContext gl, uint program, GLenum list, byte* name)
    {
        if (gl.Lookup.Program(program) is not { } found || FindInterface(gl, list) is not { } resources
            || !(resources.Has(GL_LOCATION) || gl.InvalidEnum($"{resources.Noun} have no locations"))
            || gl.Lookup.Linked(found) is not { } executable)
        {
            return -1;
        }

        string text = GlText.Read(name);
        return list == GL_UNIFORM
            ? executable.FindLocation(text)
            : FindLocation(
                list == GL_PROGRAM_INPUT ? executable.Linked.ProgramInputs : executable.Linked.ProgramOutputs, text);
    }

    private static int FindLocation(IReadOnlyList<InterfaceVariable> variables, string name)
    {
        string first = $"{UniformNames.SplitSubscript(name, out int element)}[0]";
        foreach (InterfaceVariable variable in variables.Where(variable => variable.Location >= 0))
        {
            if (variable.Name == name || variable.Name == name + "[0]")
            {
                return variable.Location;
            }

            if (variable.Name == first && element < variable.ArraySize)
            {
                return variable.Location + (element * variable.Type.Columns);
            }
        }

        return -1;
    }

    private static ProgramInterface? FindInterface(GlContext gl, GLenum name)
    {
        ProgramInterface? found = InterfaceTable.Find(name);
        return found is not null || gl.InvalidEnum($"{name.Name()} is not a program interface") ? found : null;
    }

    private static ProgramInterface? FindNamedInterface(GlContext gl, GLenum name) =>
        FindInterface(gl, name) is { } found && (found.HasNames || gl.InvalidEnum($"{found.Noun} have no names"))
            ? found
            : null;

    private static bool CheckProperties(GlContext gl, ProgramInterface resources, int count, GLenum* properties)
    {
        if (count <= 0 || properties is null)
        {
            return gl.InvalidValue(count <= 0 ? $"propCount is {count}, and must be positive" : "props is null");
        }

        foreach (GLenum property in new ReadOnlySpan<GLenum>(properties, count))
        {
            bool isOffered = InterfaceTable.IsOffered(property, gl.Extensions);
            if (!isOffered || !resources.Has(property))
            {
                return isOffered && InterfaceTable.IsProperty(property)
                    ? gl.InvalidOperation($"{resources.Noun} have no {property.Name()}")
                    : gl.InvalidEnum($"{property.Name()} is not a property of a program resource");
            }
        }

        return true;
    }
}
