package io.spanlight.model.format;

import io.spanlight.input.internal.FileNames;
import org.jspecify.annotations.Nullable;

/** Model formats that are known by their extension, but have no reader. */
public final class ForeignFormats {
    private ForeignFormats() {}

    /** Why a file of this name is not read, or null if the name is not that of such a model. */
    public static @Nullable String refusal(String name) {
        String format = named(FileNames.extension(FileNames.withoutGz(name)));
        return format == null ? null : format + " files cannot be read; export the model as glTF, OBJ, STL or 3MF";
    }

    private static @Nullable String named(String extension) {
        return switch (extension) {
            case ".fbx" -> "FBX";
            case ".usd", ".usda", ".usdc", ".usdz" -> "USD";
            case ".dae", ".zae" -> "COLLADA";
            case ".abc" -> "Alembic";
            case ".wrl", ".wrz", ".vrml" -> "VRML";
            case ".x3d", ".x3db", ".x3dv", ".x3dz" -> "X3D";
            case ".x" -> "DirectX";
            case ".drc" -> "bare Draco";
            case ".amf" -> "AMF";
            case ".off" -> "OFF";
            case ".u3d" -> "U3D";
            case ".vtk", ".vtp", ".vtu" -> "VTK";
            case ".msh" -> "Gmsh";
            case ".md2", ".md3", ".md5mesh", ".iqm", ".ms3d", ".b3d", ".smd", ".pmx" -> "game model";
            case ".vox", ".binvox" -> "voxel";
            case ".e57", ".las", ".laz", ".pcd", ".pts", ".ptx", ".xyz" -> "scanner";
            case ".splat", ".spz" -> "Gaussian splat";
            case ".blend" -> "Blender";
            case ".3ds", ".max" -> "3ds Max";
            case ".ma", ".mb" -> "Maya";
            case ".c4d" -> "Cinema 4D";
            case ".lwo", ".lws" -> "LightWave";
            case ".ztl" -> "ZBrush";
            case ".skp" -> "SketchUp";
            case ".3dm" -> "Rhino";
            case ".step", ".stp", ".stpz" -> "STEP";
            case ".iges", ".igs" -> "IGES";
            case ".ifc" -> "IFC";
            case ".jt" -> "JT";
            case ".dxf", ".dwg" -> "AutoCAD";
            case ".brep" -> "Open CASCADE";
            case ".sat", ".sab" -> "ACIS";
            case ".x_t", ".x_b" -> "Parasolid";
            case ".sldprt", ".sldasm" -> "SolidWorks";
            case ".catpart", ".catproduct", ".3dxml" -> "CATIA";
            case ".ipt", ".iam" -> "Inventor";
            case ".f3d", ".f3z" -> "Fusion";
            case ".rvt" -> "Revit";
            case ".fcstd" -> "FreeCAD";
            case ".scad" -> "OpenSCAD";
            default -> null;
        };
    }
}
