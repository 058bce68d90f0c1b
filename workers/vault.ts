import { expose } from "comlink";
import { Engine } from "../src/engine/engine";

expose(new Engine());
