import { mount } from 'svelte';
import App from './App.svelte';
import { seat } from './link/seat.svelte.ts';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';

seat.start();
mount(App, { target: document.body });
